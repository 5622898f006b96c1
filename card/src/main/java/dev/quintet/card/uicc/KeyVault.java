package dev.quintet.card.uicc;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import java.util.Optional;

/** One key with its sequence numbers, and all that is computed with it. */
final class KeyVault implements SimCard {
    private final Credentials credentials;
    private final SqnWindow window;
    private final Randomness randomness;

    KeyVault(Credentials credentials, SqnWindow window, Randomness randomness) {
        this.credentials = credentials;
        this.window = window;
        this.randomness = randomness;
    }

    boolean runsAka() {
        return credentials.hasQuintets();
    }

    /** With fixed vectors, an unknown RAND gets an answer that nobody can predict. */
    @Override
    public Triplet runGsm(Rand rand) {
        return credentials
                .triplet(rand)
                .orElseGet(() -> new Triplet(
                        rand,
                        new Secret(randomness.next(Triplet.SRES_SIZE)),
                        new Secret(randomness.next(Triplet.KC_SIZE))));
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        return credentials
                .aka()
                .map(algorithm -> compute(algorithm, rand, autn))
                .orElseGet(() -> credentials.fixed().answer(rand, autn));
    }

    /** The MAC comes before the SQN, so that a stranger never gets an AUTS (TS 33.102 section 6.3.3). */
    private AkaAnswer compute(AkaAlgorithm algorithm, Rand rand, Autn autn) {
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
