package dev.quintet.peer.terminal;

import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import java.util.Optional;

/**
 * Whether credentials are a card's.
 *
 * @param sqn the highest that the card has accepted, if it gave an AUTS
 */
public record KeyCheck(boolean matches, Optional<Sqn> sqn) {
    /** The challenge has SQN 0, which is never fresh, so the card's sequence numbers stay as they are. */
    public static KeyCheck aka(SimCard card, AkaAlgorithm algorithm, Rand rand) {
        SimCard.AkaAnswer answer =
                card.runAka(rand, algorithm.quintet(rand, Sqn.ZERO, Amf.ZERO).autn());
        if (answer instanceof SimCard.AkaAnswer.OutOfSync stale) {
            Optional<Sqn> sqn = algorithm.verify(new Resync(rand, stale.auts()));
            return new KeyCheck(sqn.isPresent(), sqn);
        }
        return new KeyCheck(
                answer instanceof SimCard.AkaAnswer.Accepted accepted
                        && accepted.res().equals(algorithm.run(rand).res()),
                Optional.empty());
    }

    public static KeyCheck gsm(SimCard card, Triplet expected) {
        return new KeyCheck(card.runGsm(expected.rand()).equals(expected), Optional.empty());
    }
}
