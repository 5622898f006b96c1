package dev.quintet.core.sim;

import dev.quintet.core.bytes.Secret;

/** What a peer needs of a SIM or USIM. */
public interface SimCard {
    /** A USIM's three answers to a challenge (TS 33.102 section 6.3.3). */
    sealed interface AkaAnswer {
        record Accepted(Secret res, AkaKeys.Plain keys) implements AkaAnswer {}

        record OutOfSync(Auts auts) implements AkaAnswer {}

        record MacFailure() implements AkaAnswer {}
    }

    Triplet runGsm(Rand rand);

    AkaAnswer runAka(Rand rand, Autn autn);
}
