package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;
import static dev.quintet.peer.conformance.Group.rfc;
import static dev.quintet.wire.radius.RadiusAttribute.EAP_MESSAGE;
import static dev.quintet.wire.radius.RadiusAttribute.PROXY_STATE;
import static dev.quintet.wire.radius.RadiusAttribute.VENDOR_SPECIFIC;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_CHALLENGE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** RADIUS requests that are unusual but legal, and must be served. */
final class RequestCases {
    /** From the experimental range (RFC 2865 section 5). */
    static final int UNKNOWN_TYPE = 222;

    /** The enterprise number that RFC 5612 keeps for examples. */
    static final Octets EXAMPLE_VENDOR = Octets.ofNumber(32473, 4);

    static final int NAS_PORT = 5;
    static final int STATUS_SERVER = 12;

    private static final List<RadiusAttribute> PROXY_STATES =
            List.of(new RadiusAttribute(PROXY_STATE, Octets.of(0xff, 0, 1)), RadiusAttribute.of(PROXY_STATE, "second"));

    private RequestCases() {}

    static void addTo(Group group) {
        group.must(
                "request.proxy-state",
                rfc(2865, "5.33"),
                "Proxy-State attributes come back unchanged, and in order",
                RequestCases::proxyState);
        group.must("request.padding", rfc(2865, "3"), "Bytes past the Length field are ignored", trial -> {
            Peer peer = trial.peer();
            RadiusPacket request = peer.wrap(peer.identityResponse().encode());
            expectChallenge(peer.port().exchange(request, Octets.concat(request.encode(), Octets.zeros(7))));
        });
        group.must(
                "request.attribute-order",
                rfc(2865, "5"),
                "The order of attributes of different types does not matter",
                served(attributes -> attributes.stream()
                        .sorted(Comparator.comparingInt(attribute -> -attribute.type()))
                        .toList()));
        group.must(
                "request.split-eap",
                rfc(3579, "3.1"),
                "Several EAP-Message attributes are joined",
                served(attributes -> attributes.stream()
                        .flatMap(attribute -> attribute.type() == EAP_MESSAGE
                                ? attribute.value().split(16).stream()
                                        .map(piece -> new RadiusAttribute(EAP_MESSAGE, piece))
                                : Stream.of(attribute))
                        .toList()));
        group.should(
                "request.unknown-attribute",
                rfc(5080, "2.5"),
                "An attribute of unknown type is ignored",
                served(adding(List.of(RadiusAttribute.of(UNKNOWN_TYPE, "unknown")))));
        group.must(
                "request.unknown-vendor",
                rfc(2865, "5.26"),
                "An unknown vendor's attribute is ignored",
                served(adding(List.of(
                        new RadiusAttribute(VENDOR_SPECIFIC, Octets.concat(EXAMPLE_VENDOR, Octets.of(1, 3, 0)))))));
        group.must(
                "request.invalid-attribute",
                rfc(6929, "2.8"),
                "A value of the wrong size does not spoil the packet",
                served(adding(List.of(new RadiusAttribute(NAS_PORT, Octets.zeros(3))))));
        group.must(
                "request.parallel",
                rfc(3579, "2.6.1"),
                "Conversations with the same EAP identifiers are kept apart",
                trial -> {
                    Peer first = trial.peer().open();
                    Peer second = trial.peer().open();
                    first.expectAccept();
                    second.expectAccept();
                });
        group.must(
                "request.eap-start",
                rfc(3579, "2.1"),
                "EAP-Start gets an EAP request, or an Access-Reject",
                trial -> trial.eventually(trial.peer(), Octets.EMPTY, RequestCases::judgeEapStart));
        group.should(
                "request.status-server",
                rfc(5997, "3"),
                "Status-Server gets an authentic Access-Accept",
                RequestCases::statusServer);
        group.must(
                "duplicate.challenge",
                rfc(5080, "2.2.2"),
                "A retransmitted first request gets the same Access-Challenge",
                trial -> expectSameReply(trial.peer().open()));
        group.must(
                "duplicate.accept",
                rfc(5080, "2.2.2"),
                "A retransmission gets the same Access-Accept",
                trial -> expectSameReply(trial.peer().open().expectAccept()));
        group.must(
                "duplicate.new-authenticator",
                rfc(5080, "2.2.2"),
                "An old Identifier with a new Request Authenticator is a new request",
                RequestCases::reuseIdentifier);
        group.must(
                "duplicate.after-forgery",
                rfc(5080, "2.2.2"),
                "A forged request does not displace a cached reply",
                trial -> {
                    Peer peer = trial.challenged();
                    RoundTrip last = peer.lastTrip();
                    onlyIf(
                            peer.port().exchange(last.request()).equals(last.reply()),
                            "The server has not cached that reply.");
                    peer.port().send(Port.spoilSignature(sameIdentifier(peer)));
                    expectSameReply(peer);
                });
    }

    private static UnaryOperator<List<RadiusAttribute>> adding(List<RadiusAttribute> more) {
        return attributes -> Stream.concat(attributes.stream(), more.stream()).toList();
    }

    private static Consumer<Trial> served(UnaryOperator<List<RadiusAttribute>> change) {
        return trial -> trial.peer().dressing(change).open().expectAccept();
    }

    private static void proxyState(Trial trial) {
        for (RoundTrip trip : trial.peer()
                .dressing(adding(PROXY_STATES))
                .open()
                .expectAccept()
                .port()
                .trips()) {
            demand(
                    trip.reply().all(PROXY_STATE).equals(PROXY_STATES),
                    "An " + trip.reply().title() + " has other Proxy-State attributes than its request.");
        }
    }

    private static void expectChallenge(RadiusPacket reply) {
        demand(reply.code() == ACCESS_CHALLENGE, "The server sent " + reply.title() + ".");
    }

    private static void judgeEapStart(Optional<RadiusPacket> answer) {
        RadiusPacket reply = answer.orElseThrow(() -> Finding.violation("The server did not answer."));
        onlyIf(reply.code() != ACCESS_REJECT, "The server rejects EAP-Start.");
        expectChallenge(reply);
        demand(
                Peer.eapIn(reply)
                        .filter(eap -> eap.code() == EapPacket.Code.REQUEST)
                        .isPresent(),
                "The Access-Challenge holds no EAP request.");
    }

    private static void statusServer(Trial trial) {
        Peer peer = trial.peer();
        RadiusPacket request =
                peer.port().request(List.of(RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, "quintet-conformance")));
        trial.eventually(
                peer,
                request,
                peer.port().signAgain(request.encode().overwrite(0, Octets.of(STATUS_SERVER))),
                answer -> {
                    RadiusPacket reply =
                            answer.orElseThrow(() -> Finding.unsupported("The server does not answer Status-Server."));
                    demand(reply.code() == ACCESS_ACCEPT, "The server sent " + reply.title() + ".");
                    demand(
                            trial.setup().secret().checkReply(reply, request) != SharedSecret.Check.MISMATCH,
                            "The reply's authenticators are wrong.");
                });
    }

    private static void expectSameReply(Peer peer) {
        RoundTrip first = peer.lastTrip();
        RadiusPacket again = peer.port().exchange(first.request());
        demand(again.equals(first.reply()), "The retransmission got a new " + again.title() + ".");
    }

    private static void reuseIdentifier(Trial trial) {
        Peer peer = trial.peer();
        RadiusPacket old = peer.send(peer.identityResponse()).reply();
        demand(
                !peer.port().exchange(sameIdentifier(peer)).equals(old),
                "The new request got the reply to the old one.");
    }

    /** The last request, under a new Request Authenticator. */
    private static RadiusPacket sameIdentifier(Peer peer) {
        RadiusPacket old = peer.lastTrip().request();
        return peer.port().request(old.identifier(), DiscardCases.unsigned(old));
    }
}
