package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;

/** The network's random challenge. */
public record Rand(Octets bytes) {
    public static final int SIZE = 16;

    public Rand {
        bytes.requireSize(SIZE, "RAND");
    }

    public static Rand fresh(Randomness randomness) {
        return new Rand(randomness.next(SIZE));
    }
}
