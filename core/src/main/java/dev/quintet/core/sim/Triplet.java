package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;

/** A GSM authentication vector. */
public record Triplet(Rand rand, Secret sres, Secret kc) {
    public static final int SRES_SIZE = 4;
    public static final int KC_SIZE = 8;

    public Triplet {
        sres.reveal().requireSize(SRES_SIZE, "SRES");
        kc.reveal().requireSize(KC_SIZE, "Kc");
    }

    /** The conversion functions c2 and c3 of TS 33.102 section 6.8.1.2. */
    public static Triplet convert(Rand rand, Secret res, AkaKeys.Plain keys) {
        return new Triplet(rand, fold(SRES_SIZE, res), fold(KC_SIZE, keys.ck(), keys.ik()));
    }

    private static Secret fold(int size, Secret... inputs) {
        byte[] folded = new byte[size];
        for (Secret input : inputs) {
            for (int i = 0; i < input.reveal().size(); i++) {
                folded[i % size] ^= (byte) input.reveal().u8(i);
            }
        }
        return new Secret(Octets.copyOf(folded));
    }
}
