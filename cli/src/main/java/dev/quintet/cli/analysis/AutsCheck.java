package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MAC_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.SQN_BEHIND;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import java.util.Optional;

/**
 * Checks a Synchronization-Failure. It is a finding even if the resynchronisation succeeds: the network's SQN was wrong,
 * and one that is wrong at every attempt costs a round each time and fails with peers that give up.
 */
record AutsCheck(MethodRun run, Rand rand, Autn autn) {
    /** {@code algorithm} is the one that verified AUTN. */
    void check(MethodMessage response, Optional<AkaAlgorithm> algorithm) {
        if (response.method() == EapMethod.AKA_PRIME && !response.attributes().has(AttributeType.AT_KDF)) {
            run.report.note("The peer's Synchronization-Failure lacks the copy of AT_KDF (RFC 9048 section 3.2).");
        }
        if (algorithm.isEmpty()) {
            report("The card refused the network's SQN."
                    + (run.hasKeys() ? "" : " For both SQNs, " + Rejection.GIVE_KEYS + "."));
            return;
        }
        Auts auts = new Auts(response.attributes().find(AttributeType.AT_AUTS).orElseThrow());
        Optional<Sqn> card = algorithm.get().verify(new Resync(rand, auts));
        if (card.isEmpty()) {
            run.report.fail(
                    MAC_MISMATCH,
                    "The MAC-S in the peer's AUTS is wrong, so the network cannot resynchronise."
                            + " Check the card's f1* and f5*, and that it computes MAC-S with AMF 0000.");
            return;
        }
        Sqn network = algorithm.get().verify(rand, autn).orElseThrow();
        report(
                network.value() <= card.get().value()
                        ? "The network's SQN " + network + " is not above the card's " + card.get() + "."
                        : "The card refused the network's SQN " + network + ", although its own is " + card.get()
                                + ": the network is too far ahead, or has another IND length.");
    }

    private void report(String sentence) {
        Round last = run.transcript.last(Round::isChallenge).orElseThrow();
        String sequel = "";
        if (last.answered(Subtype.AKA_CHALLENGE).isPresent()) {
            sequel = " The network resynchronised, and the card accepted the next challenge.";
        } else if (last.answered(Subtype.SYNCHRONIZATION_FAILURE).isPresent() && run.transcript.isRejected()) {
            long refusals = run.transcript.rounds().stream()
                    .filter(round ->
                            round.answered(Subtype.SYNCHRONIZATION_FAILURE).isPresent())
                    .count();
            sequel = refusals > 1
                    ? " The card refused the next SQN too: the HLR did not act on the AUTS, or has another IND length."
                    : " The server gave up, and did not resynchronise.";
            run.report.markExplained();
        }
        run.report.add(SQN_BEHIND, sentence + sequel);
    }
}
