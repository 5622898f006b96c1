package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_IV;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NONCE_MT;
import static dev.quintet.core.message.AttributeType.AT_PERMANENT_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_RES;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Responses that a server of any of the three methods must refuse, and how it must refuse. */
final class ErrorCases {
    static final int UNKNOWN_SUBTYPE = 200;

    private ErrorCases() {}

    static void addTo(Group group) {
        String errors = group.section("6.3.2");
        group.must(
                "error.wrong-mac",
                errors,
                "A response with a wrong AT_MAC is refused",
                trial -> trial.challenged().sendWrongMac().expectRefusal());
        group.must(
                "error.missing-mac",
                errors,
                "A response without AT_MAC is refused",
                refuses(response -> response.without(AT_MAC)));
        group.must(
                "error.non-skippable",
                group.section("8.1"),
                "An unknown non-skippable attribute is refused",
                refuses(response -> response.plus(RawMessage.UNKNOWN_NON_SKIPPABLE)));
        group.must("error.duplicate-attribute", errors, "An attribute that comes twice is refused", trial -> {
            Peer peer = trial.method() == EapMethod.SIM ? trial.peer().open() : trial.challenged();
            peer.sendChanged(response ->
                            response.plus(response.get(trial.method() == EapMethod.SIM ? AT_NONCE_MT : AT_RES)))
                    .expectRefusal();
        });
        group.must(
                "error.misplaced-attribute",
                errors,
                "An attribute that belongs in another message is refused",
                refuses(response -> response.plus(AT_PERMANENT_ID_REQ.flag())));
        group.must(
                "error.zero-length",
                errors,
                "An attribute of length 0 is refused",
                refuses(response -> response.plus(RawMessage.UNKNOWN_SKIPPABLE.overwrite(1, Octets.of(0)))));
        group.must(
                "error.overrun",
                errors,
                "An attribute that overruns the message is refused",
                refuses(response -> response.plus(RawMessage.UNKNOWN_SKIPPABLE.overwrite(1, Octets.of(9)))));
        group.must(
                "error.iv-alone",
                group.section("10.12"),
                "AT_IV without AT_ENCR_DATA is refused",
                refuses(response -> response.plus(AT_IV.of(Octets.zeros(Aes.BLOCK)))));
        group.must(
                "error.unknown-subtype",
                errors,
                "A response of unknown subtype is refused",
                refuses(response -> response.as(UNKNOWN_SUBTYPE)));
        group.must(
                "error.unexpected-subtype",
                errors,
                "A Notification response in place of the challenge's is refused",
                refuses(response ->
                        response.as(RawMessage.number(Subtype.NOTIFICATION)).holding(List.of())));
        group.must("error.notified", errors, "An error gets a failure notification before EAP-Failure", trial -> {
            Peer peer = trial.challenged().sendWrongMac();
            demand(isNotified(peer), "A wrong AT_MAC led straight to " + peer.seen() + ".");
        });
        group.must(
                "error.phase-bit",
                group.section("6.1"),
                "A notification before the peer has proved itself has the P bit",
                trial -> {
                    Notification notification =
                            notified(trial).request().notification().orElseThrow();
                    demand(notification.isBeforeAuthentication(), "Its code is " + notification + ".");
                });
        group.must(
                "error.unsigned-notification",
                group.section("9.8", "9.10"),
                "A notification has AT_MAC only if its P bit is clear",
                trial -> {
                    RawMessage request = notified(trial).request();
                    demand(
                            request.has(AT_MAC)
                                    != request.notification().orElseThrow().isBeforeAuthentication(),
                            "Its AT_MAC and its P bit disagree.");
                });
        group.must(
                "error.then-failure",
                group.section("6.1"),
                "EAP-Failure follows the answer to a failure notification",
                trial -> {
                    Peer peer = notified(trial);
                    expectFailure(peer.send(peer.answer()));
                });
        group.must("error.client-error", group.section("6.3.1"), "Client-Error gets EAP-Failure at once", trial -> {
            Peer peer = trial.challenged();
            expectFailure(peer.send(peer.clientError()));
        });
    }

    static Consumer<Trial> refuses(UnaryOperator<RawMessage> change) {
        return trial -> trial.challenged().sendChanged(change).expectRefusal();
    }

    static void expectFailure(Peer peer) {
        demand(peer.reply().code() == ACCESS_REJECT, "The server went on with " + peer.seen() + ".");
    }

    private static boolean isNotified(Peer peer) {
        return peer.isInMethod()
                && peer.request()
                        .notification()
                        .filter(Notification::impliesFailure)
                        .isPresent();
    }

    /** A server that sends none has failed {@code error.notified}, and is not blamed again. */
    private static Peer notified(Trial trial) {
        Peer peer = trial.challenged().sendWrongMac();
        onlyIf(isNotified(peer), "The server sends no failure notification.");
        return peer;
    }
}
