package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sends SWx requests to the first of its peers that works. A request moves to the next (RFC 6733 section 5.5.4) when
 * its peer is lost, answers with a protocol error, or lets its share of the time-out pass.
 */
public final class DiameterClient implements AutoCloseable {
    private static final int MAX_PENDING = 50_000;
    private static final Duration SWEEP = Duration.ofMillis(100);

    /** The HSS's answer, or why there is none. {@code peer} is the one that carried it. */
    public sealed interface Reply {
        record Answered(Endpoint peer, Result result, Avps avps) implements Reply {}

        record Garbled(Endpoint peer, String problem) implements Reply {}

        record Unavailable(String problem) implements Reply {}
    }

    /** {@code peers} are in the order of preference. Without a {@code realm}, it is that of the peer. */
    public record Destination(List<Endpoint> peers, Optional<String> realm, Optional<String> host) {}

    private static final class Call {
        final DiameterMessage request;
        final long began = System.nanoTime();
        final CompletableFuture<Reply> reply = new CompletableFuture<>();
        final List<DiameterLink> tried = new ArrayList<>(1);

        @Nullable
        DiameterLink waitingOn;

        /** RFC 6733 section 3: the T flag is for a request that got no answer, not for one that got an error. */
        boolean unanswered;

        long sentAt;

        Call(DiameterMessage request) {
            this.request = request;
        }
    }

    private final EventLoop loop;
    private final LocalNode local;
    private final Destination destination;
    private final Duration timeout;
    private final List<DiameterLink> links;
    private final Map<Integer, Call> calls = new LinkedHashMap<>();

    /** {@code application} serves the HSS's own requests. */
    public DiameterClient(
            EventLoop loop, LocalNode local, Destination destination, Duration timeout, Application application) {
        this.loop = loop;
        this.local = local;
        this.destination = destination;
        this.timeout = timeout;
        this.links = destination.peers().stream()
                .map(peer -> new DiameterLink(loop, peer, local, application, new LinkListener()))
                .toList();
        links.forEach(DiameterLink::start);
        EventLoops.every(loop, SWEEP, this::sweep);
    }

    /** Whether each peer is connected, in the order of preference. Any thread may ask. */
    public Map<Endpoint, Boolean> peers() {
        Map<Endpoint, Boolean> peers = new LinkedHashMap<>();
        links.forEach(link -> peers.put(link.endpoint(), link.isUp()));
        return peers;
    }

    /** Completes on the loop, within the time-out, and never exceptionally. */
    public CompletableFuture<Reply> ask(int command, List<Avp> avps) {
        return send(local.swxRequest(command, avps));
    }

    /** As {@link #ask}, with another Origin-Host. The peers' requests to that name are served from then on. */
    public CompletableFuture<Reply> askAs(String originHost, int command, List<Avp> avps) {
        return send(local.named(originHost).swxRequest(command, avps));
    }

    private CompletableFuture<Reply> send(DiameterMessage request) {
        Call call = new Call(request);
        loop.execute(() -> {
            if (calls.size() >= MAX_PENDING) {
                call.reply.complete(new Reply.Unavailable(MAX_PENDING + " requests are waiting for it already"));
            } else {
                calls.put(call.request.hopByHop(), call);
                sendToNext(call);
            }
        });
        return call.reply;
    }

    /** Takes leave of the peers. Never on the loop. */
    @Override
    public void close() {
        if (!loop.isShuttingDown()) {
            PeerConnection.disconnect(CompletableFuture.supplyAsync(
                            () -> links.stream()
                                    .flatMap(link -> link.stop().stream())
                                    .toList(),
                            loop)
                    .join());
        }
    }

    /** False if no connected peer is left to try. */
    private boolean sendToNext(Call call) {
        Optional<DiameterLink> next = links.stream()
                .filter(link -> link.isUp() && !call.tried.contains(link))
                .min(Comparator.comparing(DiameterLink::isSuspect));
        next.ifPresent(link -> {
            List<Avp> address = new ArrayList<>(2);
            destination.host().map(AvpType.DESTINATION_HOST::of).ifPresent(address::add);
            address.add(AvpType.DESTINATION_REALM.of(destination.realm().orElse(link.realm())));
            link.send((call.unanswered ? call.request.retransmitted() : call.request).plus(address));
            call.tried.add(link);
            call.waitingOn = link;
            call.unanswered = true;
            call.sentAt = System.nanoTime();
        });
        return next.isPresent();
    }

    private void sweep() {
        long now = System.nanoTime();
        for (Call call : List.copyOf(calls.values())) {
            DiameterLink waitingOn = call.waitingOn;
            if (now - call.began > timeout.toNanos()) {
                finish(
                        call,
                        new Reply.Unavailable(
                                waitingOn == null
                                        ? problems()
                                        : "it did not answer within " + timeout.toMillis() + " ms"));
            } else if (waitingOn != null && now - call.sentAt > timeout.toNanos() / links.size() && sendToNext(call)) {
                waitingOn.suspect();
            }
        }
    }

    private String problems() {
        return links.stream().map(DiameterLink::problem).distinct().collect(Collectors.joining("; "));
    }

    private void finish(Call call, Reply reply) {
        calls.remove(call.request.hopByHop());
        call.reply.complete(reply);
    }

    private static Reply read(Endpoint peer, Parsed<Avps> answer) {
        try {
            Avps avps = answer.orThrow();
            return new Reply.Answered(peer, Result.of(avps), avps);
        } catch (AvpException | MalformedException e) {
            return new Reply.Garbled(peer, String.valueOf(e.getMessage()));
        }
    }

    private final class LinkListener implements DiameterLink.Listener {
        @Override
        public void onUp() {
            calls.values().stream().filter(call -> call.waitingOn == null).forEach(DiameterClient.this::sendToNext);
        }

        @Override
        public void onAnswer(DiameterLink link, int hopByHop, Parsed<Avps> answer) {
            Call call = calls.get(hopByHop);
            if (call == null || !call.tried.contains(link)) {
                return;
            }
            Reply reply = read(link.endpoint(), answer);
            boolean undelivered = reply instanceof Reply.Answered answered
                    && answered.result().isProtocolError();
            if (!undelivered) {
                finish(call, reply);
            } else if (link.equals(call.waitingOn)) {
                call.unanswered = false;
                if (!sendToNext(call)) {
                    finish(call, reply);
                }
            }
        }

        @Override
        public void onDown(DiameterLink link) {
            for (Call call : calls.values()) {
                call.tried.remove(link);
                if (link.equals(call.waitingOn)) {
                    call.waitingOn = null;
                    sendToNext(call);
                }
            }
        }
    }
}
