package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.BIDDING_DOWN;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The two protections of EAP-AKA' against a downgrade: AT_BIDDING, and the negotiation of AT_KDF. */
final class Bidding {
    private static final String PREFERS =
            "The server ran EAP-AKA, although its AT_BIDDING says that it prefers EAP-AKA'";

    private Bidding() {}

    /**
     * RFC 9048 section 4. A peer refuses a downgrade with the same message as a wrong AUTN, so unless it showed that it
     * runs EAP-AKA', the sentence names the other cause too.
     *
     * @param keysFit whether the given keys verify the challenge
     */
    static void checkMethod(Transcript transcript, Round round, boolean keysFit, Report report) {
        if (!prefersAkaPrime(round.asked().orElseThrow())) {
            return;
        }
        boolean rejected = round.answered(Subtype.AUTHENTICATION_REJECT).isPresent();
        Optional<EapPacket> nak = transcript.rounds().stream()
                .flatMap(any -> any.responseOfType(EapPacket.NAK).stream())
                .findFirst();
        if (runsAkaPrime(transcript, nak)) {
            if (rejected) {
                report.fail(BIDDING_DOWN, PREFERS + ". The peer runs EAP-AKA' too, so it refused the downgrade.");
            } else if (nak.isPresent() && round.answered(Subtype.AKA_CHALLENGE).isPresent()) {
                report.add(
                        BIDDING_DOWN,
                        PREFERS + ". The peer's Nak asked for EAP-AKA' too, yet it did not refuse the downgrade.");
            }
        } else if (rejected && keysFit) {
            report.fail(
                    BIDDING_DOWN,
                    PREFERS + ", and the peer refused a challenge that fits the given keys, as one that runs"
                            + " EAP-AKA' must. If it cannot run EAP-AKA', its card has other keys.");
        } else if (rejected && nak.isEmpty()) {
            report.fail(
                    BIDDING_DOWN,
                    PREFERS + ", and the peer refused, as one that runs EAP-AKA' must. If it cannot run EAP-AKA',"
                            + " its card refused AUTN: " + Rejection.GIVE_KEYS + " to tell.");
        } else if (rejected) {
            report.note(PREFERS + ". If the peer runs EAP-AKA', its Nak was forged, and it refused the downgrade.");
        }
    }

    /** RFC 9048 section 3.2: after the peer has chosen, the list is its choice and then the whole list as it was. */
    static void checkKdfs(Round before, MethodMessage challenge, Report report) {
        List<Integer> offered = before.asked(Subtype.AKA_CHALLENGE)
                .map(request -> request.attributes().kdfs())
                .orElse(List.of());
        List<Integer> chosen = before.answered(Subtype.AKA_CHALLENGE)
                .map(response -> response.attributes().kdfs())
                .orElse(List.of());
        List<Integer> due = Stream.concat(chosen.stream(), offered.stream()).toList();
        List<Integer> sent = challenge.attributes().kdfs();
        if (!offered.isEmpty() && !chosen.isEmpty() && !sent.equals(due)) {
            report.fail(
                    BIDDING_DOWN,
                    "After the peer chose from the AT_KDF list " + offered + ", the server sent " + sent + ", and not "
                            + due + ". A peer must take that for a downgrade.");
        }
    }

    private static boolean prefersAkaPrime(MethodMessage challenge) {
        return challenge.attributes().numbers(AttributeType.AT_BIDDING).stream()
                .anyMatch(bits -> (bits & MethodConstants.PREFERS_AKA_PRIME) != 0);
    }

    /** By its Nak or, without one, by the leading digit of an identity. */
    private static boolean runsAkaPrime(Transcript transcript, Optional<EapPacket> nak) {
        return nak.map(packet ->
                        packet.data().split(1).stream().anyMatch(type -> type.u8(0) == EapMethod.AKA_PRIME.type()))
                .orElseGet(() -> transcript.identities().stream()
                        .map(Nai::method)
                        .anyMatch(Optional.of(EapMethod.AKA_PRIME)::equals));
    }
}
