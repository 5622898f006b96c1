package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;

/** Recognises the hops of one authentication. Access points and proxies change everything but the EAP packets. */
final class HopJoiner {
    /** A client that turns to another server has waited longer than this. */
    private static final long FORWARDING_TIME = Frame.SECOND;

    /** How far apart the clocks of merged captures may be. */
    private static final long MAX_SKEW = 5 * Frame.SECOND;

    private final HopIndex<Octets> byContent = new HopIndex<>();
    private final Conversations conversations;

    HopJoiner(Conversations conversations) {
        this.conversations = conversations;
    }

    /** Looks for the hop's last message on other hops. */
    void join(OpenHop hop) {
        SeenMessage message = hop.last();
        Octets content = contentOf(hop);
        boolean isUnique = message.eap().isUnique() && message.message().eap().isPresent();
        if (content.isEmpty() || !(message.fromPeer() || isUnique)) {
            return;
        }
        if (message.fromPeer() && hop.protocol == Hop.Protocol.RADIUS && hop.previous == null) {
            byContent.earliest(content, other -> forwards(hop, other)).ifPresent(other -> {
                if (conversations.join(other, hop)) {
                    hop.previous = other;
                    other.hasNext = true;
                }
            });
        }
        if (isUnique) {
            byContent
                    .latest(
                            content,
                            other -> Math.abs(message.nanos - other.last().nanos) <= MAX_SKEW
                                    && areDifferentLinks(hop.conversation, other.conversation))
                    .ifPresent(other -> conversations.join(other, hop));
        }
        byContent.add(content, hop);
    }

    /** Where EAP is absent or cut, User-Name is the best that is left. */
    private static Octets contentOf(OpenHop hop) {
        return hop.last().message().eap().filter(eap -> !eap.isEmpty()).orElse(hop.userName);
    }

    /** Whether the hop's request passes on the message that {@code earlier} is waiting to have answered. */
    private static boolean forwards(OpenHop hop, OpenHop earlier) {
        SeenMessage waiting = earlier.last();
        if (earlier.equals(hop)
                || earlier.hasNext
                || earlier.comesAfter(hop)
                || !waiting.fromPeer()
                || !earlier.mayServe(hop.station)
                || !contentOf(earlier).equals(contentOf(hop))) {
            return false;
        }
        long delay = hop.last().nanos - waiting.lastNanos();
        if (earlier.protocol == Hop.Protocol.EAPOL) {
            return delay <= FORWARDING_TIME || !hop.station.isEmpty();
        }
        boolean sameClient = hop.client.sharesHostWith(earlier.client);
        boolean fromItsServer = hop.client.sharesHostWith(earlier.server);
        if (delay > FORWARDING_TIME) {
            return fromItsServer && !sameClient;
        }
        // NAT changes an address and nothing else.
        return waiting.hasBytesOf(hop.last()) || (!hop.server.equals(earlier.server) && (fromItsServer || !sameClient));
    }

    /** The same bytes twice on one link are a replay, which is another conversation. */
    private static boolean areDifferentLinks(OpenConversation one, OpenConversation other) {
        return one.hops.stream()
                .noneMatch(ours -> other.hops.stream()
                        .anyMatch(theirs -> ours.protocol == theirs.protocol
                                && (ours.protocol == Hop.Protocol.EAPOL || ours.server.equals(theirs.server))));
    }
}
