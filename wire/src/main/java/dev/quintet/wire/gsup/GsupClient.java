package dev.quintet.wire.gsup;

import dev.quintet.core.sim.Imsi;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Asks an HLR for vectors. GSUP has no transaction id, so each IMSI has one request on the wire at a time. A request
 * that timed out keeps that place until its late answer has been thrown away, or the connection has been replaced.
 */
public final class GsupClient {
    private static final int MAX_PENDING = 50_000;
    private static final Duration SWEEP = Duration.ofMillis(100);

    /** The HLR's answer, or why there is none. */
    public sealed interface Reply {
        record Answered(GsupMessage.AuthInfoAnswer answer) implements Reply {}

        record Garbled(String problem) implements Reply {}

        record Unavailable(String problem) implements Reply {}
    }

    /** Told when the HLR withdraws a subscriber. Must not block, and completes with whether it took effect. */
    public interface Cancellations {
        CompletableFuture<Boolean> cancel(Imsi imsi);
    }

    private static final class Call {
        final GsupMessage.AuthInfoRequest request;
        final long deadline;
        final CompletableFuture<Reply> reply = new CompletableFuture<>();
        boolean sent;

        Call(GsupMessage.AuthInfoRequest request, long deadline) {
            this.request = request;
            this.deadline = deadline;
        }
    }

    private final EventLoop loop;
    private final Duration timeout;
    private final Cancellations cancellations;
    private final GsupLink link;
    private final Map<Imsi, Deque<Call>> lines = new HashMap<>();
    private int pending;

    /** It runs until the loop stops. {@code name} is how the HLR knows this client. */
    public GsupClient(EventLoop loop, Endpoint hlr, String name, Duration timeout, Cancellations cancellations) {
        this.cancellations = cancellations;
        this.loop = loop;
        this.timeout = timeout;
        this.link = new GsupLink(loop, hlr, name, new LinkListener());
        link.start();
        EventLoops.every(loop, SWEEP, this::sweep);
    }

    public boolean isUp() {
        return link.isUp();
    }

    /** Completes on the loop, within the time-out, and never exceptionally. */
    public CompletableFuture<Reply> ask(GsupMessage.AuthInfoRequest request) {
        Call call = new Call(request, System.nanoTime() + timeout.toNanos());
        loop.execute(() -> enqueue(call));
        return call.reply;
    }

    private void enqueue(Call call) {
        if (pending >= MAX_PENDING) {
            call.reply.complete(new Reply.Unavailable(MAX_PENDING + " requests are waiting for it already"));
            return;
        }
        pending++;
        Deque<Call> line = lines.computeIfAbsent(call.request.imsi(), imsi -> new ArrayDeque<>(2));
        line.add(call);
        sendFirst(line);
    }

    private void sendFirst(Deque<Call> line) {
        Call first = line.peek();
        if (first != null && !first.sent && link.isUp()) {
            first.sent = true;
            link.send(first.request);
        }
    }

    private void answer(Imsi imsi, Reply reply) {
        Deque<Call> line = lines.get(imsi);
        if (line == null || !line.element().sent) {
            return;
        }
        Call call = line.remove();
        pending--;
        if (line.isEmpty()) {
            lines.remove(imsi);
        }
        sendFirst(line);
        call.reply.complete(reply);
    }

    private void sweep() {
        long now = System.nanoTime();
        List<Call> expired = lines.values().stream()
                .flatMap(Deque::stream)
                .filter(call -> now - call.deadline > 0)
                .toList();
        if (expired.isEmpty()) {
            return;
        }
        Reply late = new Reply.Unavailable(
                link.isUp() ? "it did not answer within " + timeout.toMillis() + " ms" : link.problem());
        remove(call -> !call.sent && now - call.deadline > 0);
        expired.forEach(call -> call.reply.complete(late));
        if (expired.stream().anyMatch(call -> call.sent && now - call.deadline > timeout.toNanos())) {
            link.drop("it left a request unanswered");
        }
    }

    private void remove(Predicate<Call> condition) {
        lines.values().forEach(line -> line.removeIf(condition));
        lines.values().removeIf(Deque::isEmpty);
        pending = lines.values().stream().mapToInt(Deque::size).sum();
    }

    private final class LinkListener implements GsupLink.Listener {
        @Override
        public void onUp() {
            List.copyOf(lines.values()).forEach(GsupClient.this::sendFirst);
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // A failed cancellation is an answer too.
        public void onMessage(GsupMessage message) {
            if (message instanceof GsupMessage.AuthInfoAnswer answer) {
                answer(message.imsi(), new Reply.Answered(answer));
            } else if (message instanceof GsupMessage.CancelRequest) {
                cancellations
                        .cancel(message.imsi())
                        .thenAcceptAsync(done -> link.send(new GsupMessage.CancelAnswer(message.imsi(), done)), loop);
            } else if (message instanceof GsupMessage.Unusable unusable
                    && (unusable.type() & ~0b11) == GsupCodec.AUTH_INFO_REQUEST) {
                answer(message.imsi(), new Reply.Garbled(unusable.problem()));
            }
        }

        /** What is still in time is asked again on the next connection. */
        @Override
        public void onDown() {
            remove(call -> call.reply.isDone());
            lines.values().forEach(line -> line.element().sent = false);
        }
    }
}
