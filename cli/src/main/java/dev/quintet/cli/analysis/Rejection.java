package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.RES_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.WRONG_KEY;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import java.util.Optional;

/** Explains a failure in which no packet is wrong, by who gave up and when. What it cannot tell goes in a note. */
record Rejection(MethodRun run) {
    static final String GIVE_KEYS = "give --k with --opc or --op, or --keys FILE";

    void explain() {
        if (run.report.isExplained() || run.transcript.isAccepted()) {
            return;
        }
        Optional<Round> refused = run.transcript.last(Round::isRefused);
        if (refused.isPresent()) {
            peerRefused(refused.get());
        } else if (run.transcript.isRejected()) {
            serverRefused();
        }
    }

    private void peerRefused(Round round) {
        Optional<ClientError> error = round.answered(Subtype.CLIENT_ERROR)
                .map(response -> new ClientError(response.attributes()
                        .numbers(AttributeType.AT_CLIENT_ERROR_CODE)
                        .get(0)));
        String refusal = "The peer answered "
                + round.asked().map(MethodMessage::title).orElse("a request") + " with "
                + error.map(code -> "client error " + code).orElse("Authentication-Reject") + ".";
        boolean mayBeKeys = error.map(ClientError.UNABLE_TO_PROCESS::equals).orElse(true)
                && (round.isChallenge() || round.asked(Subtype.REAUTHENTICATION).isPresent());
        if (!mayBeKeys) {
            run.report.note(refusal + " Its own log has the reason.");
        } else if (run.keys.isEmpty()) {
            run.report.note(refusal + howToTell());
        } else if (round.asked(Subtype.SIM_CHALLENGE).isPresent()) {
            run.report.fail(
                    WRONG_KEY,
                    "The network has the given keys, and the peer refused its valid challenge: the card has other"
                            + " keys or another algorithm, unless the peer derives its keys from another identity.");
        } else if (error.isEmpty() && !cardHasResynchronised()) {
            run.report.fail(
                    WRONG_KEY,
                    "The network has the given keys, and the peer refused its valid AUTN: the card has other keys or"
                            + " another algorithm, unless it refuses the AMF"
                            + (run.method.equals(Optional.of(EapMethod.AKA_PRIME))
                                    ? " or the peer refuses the network name."
                                    : "."));
        } else {
            run.report.note(refusal + " That request is right in every respect, so the peer has other keys in mind:"
                    + " from another identity, network name or earlier authentication. It sent no AT_MAC that would"
                    + " tell which.");
        }
    }

    private void serverRefused() {
        Optional<Notification> notification = run.transcript.failureNotification();
        String how = notification.map(code -> ", with notification " + code).orElse("");
        if (run.kind.isEmpty()) {
            run.report.note(beforeChallenge(how));
        } else if (!run.peerVerified) {
            run.report.note("The server refused" + how + "." + howToTell());
        } else if (notification.filter(Notification::isBeforeAuthentication).isPresent() && comparesRes()) {
            // RFC 4187 section 6.1: the P bit says that the challenge round has failed.
            run.report.fail(
                    RES_MISMATCH,
                    "The peer's response is right for the given keys, yet the server failed it" + how
                            + ". The server expects another " + proof() + ": check the HLR's "
                            + (isSim() ? "SRES derivation." : "RES length and f2."));
        } else {
            run.report.note("The peer's response is right, yet the server refused" + how + ". "
                    + (notification.isEmpty() && comparesRes()
                            ? "Its policy denies access, or it expects another " + proof() + ": its log says which."
                            : "Its log has the reason."));
        }
    }

    private String beforeChallenge(String how) {
        Optional<Round> last = run.transcript.last(round -> round.response().isPresent());
        if (!run.transcript.isWhole()) {
            return "The server refused" + how + ", and the capture lacks packets that could tell why.";
        }
        if (last.flatMap(round -> round.responseOfType(EapPacket.NAK)).isPresent()) {
            return "The peer refused the server's method with a Nak, and the server offered no other.";
        }
        boolean otherMethod = last.flatMap(Round::response)
                .map(response -> response.eap().type())
                .filter(type -> type > EapPacket.NAK && EapMethod.ofType(type).isEmpty())
                .isPresent();
        return otherMethod
                ? "The server refused in a method that uses no SIM, which is not analysed."
                : "The server refused before any challenge" + how + ", so the keys play no part. Its log has the"
                        + " reason, such as an unknown subscriber or no answer from the HLR.";
    }

    /** A server that offers forward secrecy may also fail a response for lacking it (RFC 9678 section 6.5.4). */
    private boolean comparesRes() {
        return run.kind.equals(Optional.of(Analysis.Kind.FULL))
                && run.transcript
                        .last(Round::isChallenge)
                        .flatMap(Round::asked)
                        .filter(request -> request.attributes().has(AttributeType.AT_KDF_FS))
                        .isEmpty();
    }

    /** A card checks AUTN's MAC before its SQN, so one that sent an AUTS has the network's keys. */
    private boolean cardHasResynchronised() {
        return run.transcript
                .last(round -> round.answered(Subtype.SYNCHRONIZATION_FAILURE).isPresent())
                .isPresent();
    }

    private String howToTell() {
        return run.hasKeys() ? "" : " To tell why, " + GIVE_KEYS + ".";
    }

    private boolean isSim() {
        return run.method.equals(Optional.of(EapMethod.SIM));
    }

    private String proof() {
        return isSim() ? "SRES" : "RES";
    }
}
