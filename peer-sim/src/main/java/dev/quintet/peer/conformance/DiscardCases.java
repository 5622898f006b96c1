package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Group.rfc;
import static dev.quintet.wire.radius.RadiusAttribute.MESSAGE_AUTHENTICATOR;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** RADIUS requests that must not be served. Each differs in one way from a first request that is. */
final class DiscardCases {
    /** Reserved (RFC 2865 section 3). */
    private static final int INVALID_CODE = 255;

    private DiscardCases() {}

    static void addTo(Group group) {
        group.must(
                "discard.wrong-signature",
                rfc(3579, "3.2"),
                "A request with a wrong Message-Authenticator gets no reply",
                silenceAfter((port, request) -> Port.spoilSignature(request)));
        group.should(
                "discard.unsigned",
                rfc(3579, "3.1"),
                "EAP without Message-Authenticator gets no reply",
                silenceAfter((port, request) -> new RadiusPacket(
                                request.code(), request.identifier(), request.authenticator(), unsigned(request))
                        .encode()));
        group.must(
                "discard.truncated",
                rfc(2865, "3"),
                "A packet shorter than its Length gets no reply",
                silenceAfter((port, request) ->
                        port.signAgain(request.encode().overwrite(2, Octets.ofNumber(request.size() + 4L, 2)))));
        group.must(
                "discard.invalid-code",
                rfc(2865, "3"),
                "A packet with an invalid Code gets no reply",
                silenceAfter(
                        (port, request) -> port.signAgain(request.encode().overwrite(0, Octets.of(INVALID_CODE)))));
        // RFC 2865 would reject this packet and RFC 6929 section 2.8 calls it malformed, so both answers pass.
        group.should(
                "discard.attribute-overrun",
                rfc(2865, "5"),
                "A request whose last attribute overruns it is not served",
                after(
                        (port, request) -> port.signAgain(
                                Octets.concat(request.encode(), Octets.of(RequestCases.NAS_PORT, 6, 0, 0))
                                        .overwrite(2, Octets.ofNumber(request.size() + 4L, 2))),
                        reply -> reply.code() == ACCESS_REJECT));
    }

    static List<RadiusAttribute> unsigned(RadiusPacket packet) {
        return packet.attributes().stream()
                .filter(attribute -> attribute.type() != MESSAGE_AUTHENTICATOR)
                .toList();
    }

    private static Consumer<Trial> silenceAfter(BiFunction<Port, RadiusPacket, Octets> spoil) {
        return after(spoil, reply -> false);
    }

    private static Consumer<Trial> after(
            BiFunction<Port, RadiusPacket, Octets> spoil, Predicate<RadiusPacket> allowed) {
        return trial -> {
            Peer peer = trial.peer();
            RadiusPacket request = peer.wrap(peer.identityResponse().encode());
            trial.eventually(
                    peer,
                    request,
                    spoil.apply(peer.port(), request),
                    answer -> answer.ifPresent(
                            reply -> demand(allowed.test(reply), "The server answered with " + reply.title() + ".")));
        };
    }
}
