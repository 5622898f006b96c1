package dev.quintet.cli.analysis;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Dissection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Says who stopped answering. */
final class Silence {
    private Silence() {}

    static void check(Transcript transcript, Report report) {
        CapturedConversation conversation = transcript.conversation();
        if (report.isExplained() || conversation.lacks(Gap.END)) {
            return;
        }
        Optional<Hop> stalled = stalled(conversation);
        if (stalled.isEmpty()) {
            return;
        }
        Hop hop = stalled.get();
        CapturedMessage last = last(hop);
        if (transcript.hasHoles() || (!transcript.isWhole() && !last.fromPeer())) {
            report.note("The capture has no answer to frame " + last.frame()
                    + ". It lacks other packets too, so the answer may have been sent.");
        } else {
            report.fail(Finding.Code.NO_ANSWER, sentence(hop, last));
        }
    }

    /** After a time-out, the unfinished hop that fell silent last. A proxy or an access point may turn a time-out into a reject. */
    private static Optional<Hop> stalled(CapturedConversation conversation) {
        List<Hop> hops = conversation.hops();
        if (conversation.result() == Result.TIMEOUT) {
            return hops.stream()
                    .max(Comparator.<Hop, Boolean>comparing(hop -> !endsInSuccess(hop))
                            .thenComparingLong(hop -> last(hop).frame()));
        }
        return Optional.of(hops.get(hops.size() - 1))
                .filter(hop -> conversation.result() == Result.REJECT
                        && hops.size() > 1
                        && last(hop).fromPeer());
    }

    private static boolean endsInSuccess(Hop hop) {
        return last(hop)
                        .eap()
                        .flatMap(eap -> EapPacket.parse(eap).toOptional())
                        .filter(packet -> packet.code() == EapPacket.Code.SUCCESS)
                        .isPresent()
                && !last(hop).fromPeer();
    }

    private static String sentence(Hop hop, CapturedMessage last) {
        String what = last.eap()
                        .map(eap -> Dissection.of(eap, Optional.empty()).title())
                        .orElse("the packet")
                + " in frame " + last.frame()
                + (last.retransmissions() > 0 ? ", which was sent " + (last.retransmissions() + 1) + " times" : "");
        if (hop.protocol() == Hop.Protocol.EAPOL) {
            return last.fromPeer()
                    ? "The authenticator " + hop.server() + " did not answer " + what
                            + ". Check its 802.1X settings, and its path to the RADIUS server."
                    : "The peer " + hop.client() + " did not answer " + what + ". Its own log has the reason.";
        }
        if (!last.fromPeer()) {
            return "The client " + hop.client() + " brought no answer to " + what + ". "
                    + (last.retransmissions() > 0
                            ? "It repeated its request, so the reply does not reach it, or it drops the reply: check the path back, the reply's source address and the secret."
                            : "The peer gave up or left, or the reply did not reach it.");
        }
        return "The server " + hop.server() + " did not answer " + what + ". "
                + (hop.messages().stream().allMatch(CapturedMessage::fromPeer)
                        ? "Check that it runs, that it knows this client's address, and that both have the same secret."
                        : "It had answered before, so check its log and its link to the HLR.");
    }

    private static CapturedMessage last(Hop hop) {
        return hop.messages().get(hop.messages().size() - 1);
    }
}
