package dev.quintet.card.uicc;

import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import java.util.Optional;

/** The subscriber's key, and all that is computed with it. */
final class KeyVault implements SimCard {
    private final AkaAlgorithm algorithm;
    private final SqnWindow window;

    KeyVault(CardMemory memory) throws MalformedException {
        this.algorithm = new Milenage(
                memory.readSecret(Entry.K, Milenage.KEY_SIZE), memory.readSecret(Entry.OPC, Milenage.KEY_SIZE));
        this.window = new SqnWindow(memory);
    }

    @Override
    public Triplet runGsm(Rand rand) {
        return algorithm.triplet(rand);
    }

    /** The MAC comes before the SQN, so that a stranger never gets an AUTS (TS 33.102 section 6.3.3). */
    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        Optional<Sqn> sqn = algorithm.verify(rand, autn);
        if (sqn.isEmpty()) {
            return new AkaAnswer.MacFailure();
        }
        if (!window.accept(sqn.get())) {
            return new AkaAnswer.OutOfSync(algorithm.auts(rand, window.highest()));
        }
        AkaAlgorithm.Output output = algorithm.run(rand);
        return new AkaAnswer.Accepted(output.res(), output.keys());
    }
}
