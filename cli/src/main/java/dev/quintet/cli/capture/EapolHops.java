package dev.quintet.cli.capture;

import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import dev.quintet.core.bytes.Octets;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows EAP over LANs (IEEE 802.1X-2010 section 11.3). On a wire both sides may send to a group address, and a cooked
 * capture has no destinations, so the EAP Identifier must often say whom a request is for.
 */
final class EapolHops {
    static final int START = 1;

    private static final int HEADER_SIZE = 4;
    private static final int EAP = 0;
    private static final int LOGOFF = 2;
    private static final int KEY = 3;

    /** Hops whose peer has not spoken are under {@link Endpoint#UNKNOWN}, and likewise for the authenticator. */
    private final HopIndex<Endpoint> byPeer = new HopIndex<>();

    private final HopIndex<Endpoint> byAuthenticator = new HopIndex<>();
    private final Conversations conversations;
    private final HopJoiner joiner;
    private final Contents contents;

    EapolHops(Conversations conversations, HopJoiner joiner, Contents contents) {
        this.conversations = conversations;
        this.joiner = joiner;
        this.contents = contents;
    }

    void add(Packet packet) {
        conversations.advance(packet.nanos());
        int type = packet.bytes().size() < HEADER_SIZE ? -1 : packet.bytes().u8(1);
        if (type != EAP && type != START) {
            contents.count(type == KEY ? "EAPOL-Key" : type == LOGOFF ? "EAPOL-Logoff" : "EAPOL without EAP");
            return;
        }
        SeenMessage seen = read(packet, type == START);
        Endpoint peer = seen.fromPeer() ? packet.source() : packet.destination();
        Endpoint authenticator = seen.fromPeer() ? packet.destination() : packet.source();
        OpenHop hop = find(seen, peer, authenticator).orElse(null);
        SeenMessage same = hop == null ? null : hop.last(seen.fromPeer());
        if (hop != null && same != null && same.hasBytesOf(seen) && !(type == START && hop.hasEnded())) {
            conversations.repeat(hop, same, seen);
            return;
        }
        Result result = resultOf(seen.eap());
        if (hop == null || hop.hasEnded() || restarts(hop, seen)) {
            if (result != null) {
                // An authenticator sends one after a Logoff, and on a port that is forced open or shut.
                contents.count("EAP-Success or EAP-Failure on its own");
                return;
            }
            hop = begin(hop, seen, peer, authenticator);
        } else if (skipsAPacket(hop.last(), seen)) {
            hop.gaps.add(Gap.PACKET);
        }
        conversations.add(hop, seen, result);
        learn(hop, peer, authenticator);
        joiner.join(hop);
    }

    private static SeenMessage read(Packet packet, boolean isStart) {
        int length = HEADER_SIZE + packet.bytes().u16(2);
        Octets bytes = packet.bytes().slice(0, Math.min(length, packet.bytes().size()));
        Octets body = isStart ? Octets.EMPTY : bytes.from(HEADER_SIZE);
        boolean isWhole = bytes.size() == length;
        boolean truncated = !isWhole && packet.isPartial();
        EapHeader eap = EapHeader.of(body);
        return new SeenMessage(
                packet.nanos(),
                new CapturedMessage(
                        packet.frame(),
                        packet.time(),
                        isStart || eap.code() == EapHeader.RESPONSE,
                        0,
                        bytes,
                        truncated,
                        isWhole && !isStart ? Optional.of(body) : Optional.empty(),
                        Optional.empty(),
                        isWhole || truncated
                                ? Optional.empty()
                                : Optional.of("the EAPOL body needs " + (length - HEADER_SIZE) + " bytes, but "
                                        + (bytes.size() - HEADER_SIZE) + " came"),
                        Optional.empty()),
                eap);
    }

    private Optional<OpenHop> find(SeenMessage seen, Endpoint peer, Endpoint authenticator) {
        if (!seen.fromPeer() && !peer.isKnown()) {
            return addressee(seen, authenticator);
        }
        Optional<OpenHop> own = byPeer.latest(peer, hop -> hop.client.equals(peer) && hop.server.mayBe(authenticator));
        if (!seen.fromPeer() || (own.isPresent() && asked(own.get(), seen))) {
            return own;
        }
        return byPeer.latest(
                        Endpoint.UNKNOWN,
                        hop -> !hop.client.isKnown() && hop.server.mayBe(authenticator) && asked(hop, seen))
                .or(() -> own);
    }

    /** The hop of an authenticator's packet that names no peer. */
    private Optional<OpenHop> addressee(SeenMessage seen, Endpoint authenticator) {
        Predicate<OpenHop> waits = hop -> !hop.hasEnded() && hop.last().fromPeer();
        Optional<OpenHop> repeated = byAuthenticator.latest(authenticator, hop -> {
            SeenMessage last = hop.last(false);
            return last != null && last.hasBytesOf(seen) && !hop.hasEnded();
        });
        if (seen.eap().isIdentity()) {
            return repeated.or(() -> byAuthenticator.latest(
                            Endpoint.UNKNOWN, hop -> !hop.server.isKnown() && isStart(hop.last())))
                    .or(() -> byAuthenticator.latest(authenticator, hop -> !hasResponse(hop)));
        }
        return byAuthenticator
                .latest(
                        authenticator,
                        waits.and(hop -> seen.eap().follows(hop.last().eap())))
                .or(() -> repeated)
                .or(() ->
                        byAuthenticator.latest(authenticator, hop -> hop.last().hasBytesOf(seen)))
                .or(() -> byAuthenticator.latest(authenticator, waits))
                .or(() -> byAuthenticator.latest(Endpoint.UNKNOWN, waits.and(hop -> !hop.server.isKnown())))
                .or(() -> byAuthenticator.latest(authenticator, hop -> !hop.hasEnded()));
    }

    /** Whether the hop's last request is the one that this responds to. */
    private static boolean asked(OpenHop hop, SeenMessage response) {
        SeenMessage request = hop.last(false);
        return request != null && !hop.hasEnded() && request.eap().mayShareIdentifier(response.eap());
    }

    /** Either side may begin again at any time. */
    private static boolean restarts(OpenHop hop, SeenMessage seen) {
        return (isStart(seen) || seen.eap().isIdentity()) && hasResponse(hop);
    }

    private static boolean hasResponse(OpenHop hop) {
        return hop.messages.stream().anyMatch(each -> each.eap().code() == EapHeader.RESPONSE);
    }

    private static boolean isStart(SeenMessage seen) {
        return seen.message().isEapolStart();
    }

    private static boolean skipsAPacket(SeenMessage last, SeenMessage next) {
        return next.fromPeer()
                ? next.eap().isAfterIdentity()
                        && (last.fromPeer() || !last.eap().mayShareIdentifier(next.eap()))
                : !last.fromPeer()
                        && (next.eap().isAfterIdentity() || next.eap().code() == EapHeader.SUCCESS);
    }

    private static @Nullable Result resultOf(EapHeader eap) {
        return switch (eap.code()) {
            case EapHeader.SUCCESS -> Result.ACCEPT;
            case EapHeader.FAILURE -> Result.REJECT;
            default -> null;
        };
    }

    private OpenHop begin(@Nullable OpenHop earlier, SeenMessage seen, Endpoint peer, Endpoint authenticator) {
        if (earlier != null && !earlier.hasEnded() && seen.nanos - earlier.last().nanos < OpenConversation.LATE) {
            earlier.gaps.add(Gap.END);
        }
        OpenHop hop = conversations.begin(Hop.Protocol.EAPOL, peer, authenticator);
        if (!isStart(seen) && !seen.eap().isIdentity()) {
            hop.gaps.add(Gap.BEGINNING);
        }
        return hop;
    }

    private void learn(OpenHop hop, Endpoint peer, Endpoint authenticator) {
        if (peer.isKnown()) {
            hop.client = peer;
            hop.station = peer.address().hex();
        }
        if (authenticator.isKnown()) {
            hop.server = authenticator;
        }
        byPeer.add(hop.client, hop);
        byAuthenticator.add(hop.server, hop);
    }
}
