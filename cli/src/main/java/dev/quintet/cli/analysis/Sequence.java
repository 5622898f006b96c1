package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MALFORMED;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.Optional;

/** The rules on the order of messages. They need no key, and are applied only if the capture lacks nothing. */
final class Sequence {
    private Sequence() {}

    static void check(Transcript transcript, Report report) {
        if (!transcript.isWhole()) {
            return;
        }
        if (transcript.isAccepted()) {
            checkSuccess(transcript, report);
        } else {
            checkIdentifiers(transcript.rounds(), report);
        }
        boolean full = transcript.last(Round::isChallenge).isPresent();
        if (full && transcript.last(Sequence::hasInnerIdentity).isEmpty()) {
            report.note("The server asked for no identity inside the method, so the keys derive from"
                    + " EAP-Response/Identity. A proxy may change that one (section 4 of RFC 4186 and of RFC 4187).");
        }
    }

    /** RFC 4186 section 6.3.4: a peer discards an EAP-Success that comes before it has authenticated the server. */
    private static void checkSuccess(Transcript transcript, Report report) {
        Optional<EapMethod> method = transcript
                .last(round -> round.request().isPresent())
                .flatMap(Round::asked)
                .map(MethodMessage::method);
        if (method.isPresent() && transcript.last(Sequence::hasProof).isEmpty()) {
            report.fail(
                    MALFORMED,
                    "The server accepted before the peer had answered a challenge of "
                            + method.get().title() + ". A peer must discard such an EAP-Success.");
        }
    }

    /** RFC 3748 section 4.1. A late copy of an earlier response is no mistake. */
    private static void checkIdentifiers(List<Round> rounds, Report report) {
        for (int i = 1; i < rounds.size(); i++) {
            Optional<EapPacket> stray = rounds.get(i).request().isEmpty()
                    ? rounds.get(i).answered().map(MethodMessage::packet)
                    : Optional.empty();
            Optional<Round.Packet> request = rounds.get(i - 1).request();
            if (stray.isPresent()
                    && request.isPresent()
                    && rounds.stream()
                            .flatMap(round -> round.request().stream())
                            .noneMatch(
                                    any -> any.eap().identifier() == stray.get().identifier())) {
                report.fail(
                        MALFORMED,
                        "The peer answered the EAP request with identifier "
                                + request.get().eap().identifier() + " under identifier "
                                + stray.get().identifier() + ", so the server must discard the response.");
            }
        }
    }

    private static boolean hasProof(Round round) {
        return round.answered()
                .filter(response -> response.subtype() != Subtype.NOTIFICATION
                        && response.attributes().has(AttributeType.AT_MAC))
                .isPresent();
    }

    private static boolean hasInnerIdentity(Round round) {
        return round.answered()
                .filter(response -> response.attributes().has(AttributeType.AT_IDENTITY))
                .isPresent();
    }
}
