package dev.quintet.cli.capture;

import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds RADIUS among datagrams, pairs replies with requests, and tells retransmissions from new rounds. */
final class RadiusHops {
    private static final Set<Integer> USUAL_PORTS = Set.of(1812, 1645);
    private static final int MAX_REMEMBERED = 4096;

    private record Key(Endpoint client, Endpoint server, int identifier) {
        static Key of(RadiusMessage message) {
            return new Key(message.client(), message.server(), message.outline().identifier());
        }

        Key toAnyAddress() {
            return new Key(client, new Endpoint(Endpoint.UNKNOWN.address(), server.port()), identifier);
        }
    }

    /** A request and its reply. Either may be missing. */
    private static final class Exchange {
        private final OpenHop hop;

        /** As it was sent under this Identifier. */
        private @Nullable SeenMessage sent;

        /** The hop's message, of which {@code sent} may be a retransmission. */
        private @Nullable SeenMessage request;

        private @Nullable SeenMessage reply;

        Exchange(OpenHop hop) {
            this.hop = hop;
        }
    }

    private final Map<Key, Exchange> exchanges = new HashMap<>();
    private final Set<Key> statusRequests = latestOnly();
    private final Set<Endpoint> answeringServers = latestOnly();
    private final RadiusRounds rounds = new RadiusRounds();
    private final Conversations conversations;
    private final HopJoiner joiner;
    private final Contents contents;

    RadiusHops(Conversations conversations, HopJoiner joiner, Contents contents) {
        this.conversations = conversations;
        this.joiner = joiner;
        this.contents = contents;
    }

    void add(Packet packet) {
        conversations.advance(packet.nanos());
        RadiusMessage message = RadiusMessage.of(packet).filter(this::isRadius).orElse(null);
        if (message == null) {
            contents.count("UDP", packet.source().port(), packet.destination().port());
            return;
        }
        switch (message.outline().code()) {
            case RadiusPacket.ACCESS_REQUEST -> addRequest(message);
            case RadiusPacket.ACCESS_ACCEPT, RadiusPacket.ACCESS_REJECT, RadiusPacket.ACCESS_CHALLENGE ->
                addReply(message);
            case RadiusPacket.STATUS_SERVER -> {
                statusRequests.add(Key.of(message));
                contents.count("RADIUS Status-Server");
            }
            case RadiusPacket.ACCOUNTING_REQUEST, RadiusPacket.ACCOUNTING_RESPONSE ->
                contents.count("RADIUS accounting");
            default -> contents.count("RADIUS Disconnect and CoA");
        }
    }

    /** Whether the hop's server has answered nothing in the whole capture. */
    boolean isServerSilent(OpenHop hop) {
        return hop.protocol == Hop.Protocol.RADIUS && !answeringServers.contains(hop.server);
    }

    /** A malformed packet is known by its addresses. */
    private boolean isRadius(RadiusMessage message) {
        return message.isEvidentlyRadius()
                || USUAL_PORTS.contains(message.server().port())
                || answeringServers.contains(message.server())
                || exchanges.containsKey(Key.of(message));
    }

    private void addRequest(RadiusMessage message) {
        Key key = Key.of(message);
        statusRequests.remove(key);
        SeenMessage seen = message.seen(Optional.empty());
        Exchange known = exchanges.get(key);
        if (known != null && known.sent != null && known.request != null && known.sent.hasBytesOf(seen)) {
            conversations.repeat(known.hop, known.request, seen);
            if (known.sent.message().truncated()) {
                known.sent = seen;
            }
            return;
        }
        OpenHop repeated = rounds.repeatedBy(message, seen).orElse(null);
        SeenMessage original = repeated == null ? null : repeated.last(true);
        Exchange exchange;
        if (repeated != null && original != null) {
            exchange = new Exchange(repeated);
            exchange.request = original;
            exchange.reply = repeated.last().fromPeer() ? null : repeated.last();
            conversations.repeat(repeated, original, seen);
            conversations.retain(repeated, seen);
        } else {
            exchange = new Exchange(rounds.continuedBy(message).orElseGet(() -> begin(message)));
            exchange.request = seen;
            append(exchange.hop, message, seen, null);
        }
        exchange.sent = seen;
        remember(key, exchange);
        remember(key.toAnyAddress(), exchange);
    }

    private void addReply(RadiusMessage message) {
        Key key = Key.of(message);
        if (statusRequests.contains(key)) {
            answeringServers.add(key.server);
            contents.count("RADIUS Status-Server");
            return;
        }
        Exchange exchange = exchanges.get(key);
        SeenMessage seen = message.seen(Optional.ofNullable(exchange)
                .map(known -> known.sent)
                .flatMap(sent -> sent.message().radius()));
        if (exchange == null) {
            addUnpaired(key, message);
        } else if (exchange.reply == null) {
            answer(exchange, message, seen);
        } else if (exchange.reply.hasBytesOf(seen)) {
            conversations.repeat(exchange.hop, exchange.reply, seen);
        } else {
            addSecondReply(exchange, exchange.reply, message, seen);
        }
    }

    /** A server may answer a retransmission afresh. Otherwise the Identifier is in use again, for a request that is missing. */
    private void addSecondReply(Exchange exchange, SeenMessage first, RadiusMessage message, SeenMessage seen) {
        boolean isLatest = exchange.hop.last().equals(first);
        boolean askedAgain = exchange.request != null && exchange.request.lastNanos() != exchange.request.nanos;
        if (askedAgain && (first.hasEapOf(seen) || !isLatest)) {
            conversations.repeat(exchange.hop, first, seen);
            conversations.retain(exchange.hop, seen);
            rounds.learnState(exchange.hop, message);
        } else if (isLatest && (askedAgain || first.message().complaint().isPresent())) {
            answer(exchange, message, seen);
        } else {
            addUnpaired(Key.of(message), message);
        }
    }

    private void addUnpaired(Key key, RadiusMessage message) {
        Exchange elsewhere = exchanges.get(key.toAnyAddress());
        if (elsewhere != null && elsewhere.reply == null && !answeringServers.contains(key.server)) {
            contents.count("RADIUS replies from another address");
            contents.warn(
                    "address",
                    "The reply in frame " + message.packet().frame() + " comes from " + key.server
                            + ", but the request went to " + elsewhere.hop.server + ". A client ignores such a reply.");
            return;
        }
        Optional<OpenHop> hop = rounds.answeredBy(message);
        if (hop.isEmpty() && message.outline().eapStart().isEmpty()) {
            contents.count("RADIUS replies without their request");
            return;
        }
        hop.ifPresent(known -> known.gaps.add(Gap.PACKET));
        Exchange exchange = new Exchange(hop.orElseGet(() -> begin(message)));
        answer(exchange, message, message.seen(Optional.empty()));
        remember(key, exchange);
    }

    private void answer(Exchange exchange, RadiusMessage message, SeenMessage seen) {
        exchange.reply = seen;
        answeringServers.add(message.server());
        int code = message.outline().code();
        // A client discards a malformed reply.
        boolean ends = code != RadiusPacket.ACCESS_CHALLENGE
                && seen.message().complaint().isEmpty();
        Result result = code == RadiusPacket.ACCESS_ACCEPT ? Result.ACCEPT : Result.REJECT;
        append(exchange.hop, message, seen, ends ? result : null);
    }

    private OpenHop begin(RadiusMessage message) {
        OpenHop hop = conversations.begin(Hop.Protocol.RADIUS, message.client(), message.server());
        // The first request of a re-authentication may carry the State of the last Access-Accept.
        if (!message.isRequest()
                || message.eap().isAfterIdentity()
                || (!message.state().isEmpty() && !message.eap().isIdentity())) {
            hop.gaps.add(Gap.BEGINNING);
        }
        return hop;
    }

    private void append(OpenHop hop, RadiusMessage message, SeenMessage seen, @Nullable Result result) {
        if (message.isMasked()) {
            hop.gaps.add(Gap.MASKED);
        }
        if (message.isTruncated()) {
            contents.truncated(message.packet());
        }
        conversations.add(hop, seen, result);
        rounds.learn(hop, message);
        joiner.join(hop);
    }

    private void remember(Key key, Exchange exchange) {
        exchanges.put(key, exchange);
        exchange.hop.removals.add(() -> exchanges.remove(key, exchange));
    }

    private static <T> Set<T> latestOnly() {
        return Collections.newSetFromMap(new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<T, Boolean> eldest) {
                return size() > MAX_REMEMBERED;
            }
        });
    }
}
