package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Group.rfc;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_CHALLENGE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The EAP layer, whatever the method. */
final class EapCases {
    private static final int MD5_CHALLENGE = 4;
    private static final int UNKNOWN_CODE = 200;

    private EapCases() {}

    static void addTo(Group group) {
        group.must(
                "request.new-identifier",
                rfc(3748, "4.1"),
                "Each new request has another Identifier than the last",
                trial -> {
                    for (RoundTrip trip : trial.trips()) {
                        demand(
                                trip.reply().code() != ACCESS_CHALLENGE || !sameIdentifier(trip),
                                "A request has the Identifier of the one before it.");
                    }
                });
        group.must(
                "result.identifier",
                rfc(3748, "4.2"),
                "Success and Failure have the Identifier of the last response",
                trial -> results(trial)
                        .forEach(trip -> demand(
                                sameIdentifier(trip),
                                "The EAP packet in the " + trip.reply().title() + " has another Identifier.")));
        group.must(
                "result.no-data",
                rfc(3748, "4.2"),
                "Success and Failure hold no data",
                trial -> results(trial)
                        .forEach(trip -> demand(
                                trip.reply().eapMessage().orElseThrow().u16(2) == 4,
                                "The EAP packet in the " + trip.reply().title() + " is longer than 4 bytes.")));
        group.must("response.padding", rfc(3748, "4"), "Bytes past the EAP Length are ignored", trial -> {
            Peer peer = trial.challenged();
            peer.send(Octets.concat(rightAnswer(peer), Octets.zeros(3))).expectAccept();
        });
        group.must(
                "response.wrong-identifier",
                rfc(3748, "4.1"),
                "A response with another Identifier is not processed",
                notProcessed(eap -> eap.overwrite(1, Octets.of(eap.u8(1) + 100))));
        group.must(
                "response.wrong-type",
                rfc(3748, "4.1"),
                "A response of another type is not processed",
                notProcessed(eap -> eap.overwrite(4, Octets.of(MD5_CHALLENGE))));
        group.must(
                "response.truncated",
                rfc(3748, "4"),
                "A response shorter than its Length is not processed",
                notProcessed(eap -> eap.overwrite(2, Octets.ofNumber(eap.size() + 4L, 2))));
        group.must(
                "response.unknown-code",
                rfc(3748, "4"),
                "A packet with an unknown Code is not processed",
                notProcessed(eap -> eap.overwrite(0, Octets.of(UNKNOWN_CODE))));
        group.must(
                "response.success",
                rfc(3748, "4.2"),
                "EAP-Success from the peer admits no one",
                notProcessed(eap -> EapPacket.success(eap.u8(1)).encode()));
        group.must(
                "response.without-request",
                rfc(3748, "4.1"),
                "A response from a finished conversation admits no one",
                EapCases::replay);
        group.should(
                "nak.no-alternative", rfc(3748, "5.3.1"), "No request follows a Nak that offers nothing", trial -> {
                    Peer peer = trial.peer();
                    peer.send(peer.identityResponse());
                    trial.eventually(
                            peer,
                            nak(peer, 0),
                            answer -> answer.ifPresent(reply -> demand(reply.code() == ACCESS_REJECT, wentOn(reply))));
                });
        group.must(
                "nak.late",
                rfc(3748, "2.1"),
                "A Nak does not change the method once the peer has answered in it",
                EapCases::lateNak);
        group.must(
                "reversal.reject",
                rfc(3579, "2.6.2"),
                "An EAP request from the peer gets an Access-Reject",
                trial -> reverse(
                        trial,
                        answer -> demand(
                                answer.filter(reply -> reply.code() == ACCESS_REJECT)
                                        .isPresent(),
                                answer.map(EapCases::wentOn).orElse("The server did not answer."))));
        group.should(
                "reversal.nak",
                rfc(3579, "2.6.2"),
                "That Access-Reject holds a Nak that offers nothing",
                trial -> reverse(
                        trial,
                        answer -> demand(
                                answer.flatMap(Peer::eapIn)
                                        .filter(eap -> eap.equals(
                                                EapPacket.response(eap.identifier(), EapPacket.NAK, Octets.of(0))))
                                        .isPresent(),
                                "No such Nak came.")));
    }

    private static boolean sameIdentifier(RoundTrip trip) {
        return Peer.eapIn(trip.reply())
                .map(EapPacket::identifier)
                .equals(Peer.eapIn(trip.request()).map(EapPacket::identifier));
    }

    private static List<RoundTrip> results(Trial trial) {
        return trial.trips().stream()
                .filter(trip -> trip.reply().code() != ACCESS_CHALLENGE
                        && Peer.eapIn(trip.reply()).isPresent())
                .toList();
    }

    private static Octets rightAnswer(Peer peer) {
        return peer.responder().sign(peer.answer()).packet().encode();
    }

    private static Octets nak(Peer peer, int... types) {
        return EapPacket.response(peer.eap().identifier(), EapPacket.NAK, Octets.of(types))
                .encode();
    }

    private static String wentOn(RadiusPacket reply) {
        return "The server went on with " + Peer.describe(reply) + ".";
    }

    /** Besides silence, RFC 3579 section 2.2 allows the last request again, or an Access-Reject. */
    private static Consumer<Trial> notProcessed(UnaryOperator<Octets> spoil) {
        return trial -> {
            Peer peer = trial.peer().open();
            Optional<Octets> pending = peer.reply().eapMessage();
            trial.eventually(
                    peer,
                    spoil.apply(rightAnswer(peer)),
                    answer -> answer.ifPresent(reply -> demand(
                            reply.code() == ACCESS_REJECT
                                    || (reply.code() == ACCESS_CHALLENGE
                                            && reply.eapMessage().equals(pending)),
                            wentOn(reply))));
        };
    }

    /** From another port and without State, so that it is no retransmission. */
    private static void replay(Trial trial) {
        trial.eventually(
                trial.peer(),
                trial.accepted().lastTrip().request().eapMessage().orElseThrow(),
                answer -> answer.ifPresent(reply -> demand(reply.code() != ACCESS_ACCEPT, wentOn(reply))));
    }

    private static void lateNak(Trial trial) {
        Peer peer = trial.method() == EapMethod.SIM
                ? trial.challenged()
                : trial.askedForIdentity(trial.permanent()).toProof();
        int running = trial.method().type();
        int[] others = IntStream.concat(
                        Stream.of(EapMethod.values()).mapToInt(EapMethod::type), IntStream.of(MD5_CHALLENGE))
                .filter(type -> type != running)
                .toArray();
        trial.eventually(
                peer,
                nak(peer, others),
                answer -> answer.ifPresent(reply -> demand(
                        reply.code() == ACCESS_REJECT
                                || Peer.eapIn(reply)
                                        .filter(eap -> eap.type() == running)
                                        .isPresent(),
                        wentOn(reply))));
    }

    private static void reverse(Trial trial, Consumer<Optional<RadiusPacket>> judge) {
        trial.eventually(
                trial.peer(),
                EapPacket.request(1, EapPacket.IDENTITY, Octets.utf8("who")).encode(),
                judge);
    }
}
