package dev.quintet.cli.capture;

import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import java.util.Optional;

/**
 * Finds the hop that a new round continues. State decides (RFC 2865 section 5.24). Where the capture lacks it, the station,
 * the user and the EAP Identifier do.
 */
final class RadiusRounds {
    /** A client may use a new port for each request. */
    private record Link(Octets client, Endpoint server) {
        static Link of(RadiusMessage message) {
            return new Link(message.client().address(), message.server());
        }
    }

    private final HopIndex<Octets> byState = new HopIndex<>();
    private final HopIndex<Link> byLink = new HopIndex<>();

    /** Notes what a later round can know the hop by. */
    void learn(OpenHop hop, RadiusMessage message) {
        if (hop.hasEnded()) {
            byLink.remove(Link.of(message), hop);
            return;
        }
        byLink.add(Link.of(message), hop);
        learnState(hop, message);
        if (!message.isRequest()) {
            hop.state = message.state();
            return;
        }
        hop.proxyStates = message.outline().count(RadiusAttribute.PROXY_STATE);
        if (hop.station.isEmpty()) {
            hop.station = message.station();
        }
        if (!message.userName().isEmpty()) {
            hop.userName = message.userName();
        }
    }

    void learnState(OpenHop hop, RadiusMessage message) {
        if (!message.state().isEmpty()) {
            byState.add(message.state(), hop);
        }
    }

    /** The hop whose last request this repeats under another Identifier (RFC 5080 section 2.2.1). */
    Optional<OpenHop> repeatedBy(RadiusMessage request, SeenMessage seen) {
        String station = request.station();
        if (request.state().isEmpty()) {
            return byLink.latest(
                    Link.of(request),
                    hop -> hop.messages.size() == 1
                            && hop.last().hasEapOf(seen)
                            && hop.client.equals(request.client())
                            && hop.mayServe(station)
                            && seen.nanos - hop.last().nanos >= Frame.SECOND);
        }
        return byState.latest(request.state(), hop -> isOnLink(hop, request) && hop.mayServe(station))
                .filter(hop -> {
                    SeenMessage last = hop.last(true);
                    return last != null && last.hasEapOf(seen);
                });
    }

    Optional<OpenHop> continuedBy(RadiusMessage request) {
        String station = request.station();
        Octets state = request.state();
        Optional<OpenHop> found = byState.latest(
                        state, hop -> isOnLink(hop, request) && awaits(hop, request) && hop.mayServe(station))
                .or(() -> byState.latest(
                        state,
                        hop -> isOnLink(hop, request)
                                && !hop.hasEnded()
                                && !request.eap().isIdentity()
                                && hop.mayServe(station)))
                // A balancer may give each round to another server.
                .or(() -> byState.latest(
                        state,
                        hop -> (hop.client.sharesHostWith(request.client()) || hop.server.equals(request.server()))
                                && awaits(hop, request)
                                && hop.mayServe(station)))
                .or(() -> byLink.latest(Link.of(request), hop -> continuesWithoutState(hop, request, station)))
                .or(() -> byLink.latest(Link.of(request), hop -> continuesAfterLoss(hop, request, station)));
        found.filter(hop -> hop.last().fromPeer() || !(hop.state.equals(state) || awaits(hop, request)))
                .ifPresent(hop -> hop.gaps.add(Gap.PACKET));
        return found;
    }

    /** The hop of a reply whose request was not captured. */
    Optional<OpenHop> answeredBy(RadiusMessage reply) {
        return byState.latest(reply.state(), hop -> !hop.hasEnded() && isOnLink(hop, reply))
                .or(() -> byLink.latest(
                        Link.of(reply),
                        hop -> !hop.last().fromPeer()
                                && reply.eap().follows(hop.last().eap())));
    }

    private static boolean isOnLink(OpenHop hop, RadiusMessage message) {
        return hop.server.equals(message.server()) && hop.client.sharesHostWith(message.client());
    }

    private static boolean awaits(OpenHop hop, RadiusMessage request) {
        return !hop.hasEnded() && !hop.last().fromPeer() && hop.last().eap().mayShareIdentifier(request.eap());
    }

    /** The snap length cut State off, or one side left it out. */
    private static boolean continuesWithoutState(OpenHop hop, RadiusMessage request, String station) {
        if (!awaits(hop, request)
                || !(hop.state.isEmpty() || request.state().isEmpty())
                || !mayBeUser(hop, request, station)) {
            return false;
        }
        if (request.eap().isIdentity()) {
            return hop.last().eap().isIdentity();
        }
        return request.eap().identifier() >= 0 || (request.isTruncated() && hop.client.equals(request.client()));
    }

    /** The challenge that gave this State was not captured. */
    private static boolean continuesAfterLoss(OpenHop hop, RadiusMessage request, String station) {
        return request.eap().isAfterIdentity()
                && !(hop.station.isEmpty() && hop.userName.isEmpty())
                && mayBeUser(hop, request, station);
    }

    private static boolean mayBeUser(OpenHop hop, RadiusMessage request, String station) {
        return hop.mayServe(station)
                && (hop.userName.isEmpty() || request.userName().isEmpty() || hop.userName.equals(request.userName()));
    }
}
