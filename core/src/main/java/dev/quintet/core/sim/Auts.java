package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;

/** The card's request to resynchronise: its SQN xor AK, then MAC-S (TS 33.102 section 6.3.3). */
public record Auts(Octets bytes) {
    public static final int SIZE = 14;

    public Auts {
        bytes.requireSize(SIZE, "AUTS");
    }

    Octets concealedSqn() {
        return bytes.slice(0, Sqn.SIZE);
    }
}
