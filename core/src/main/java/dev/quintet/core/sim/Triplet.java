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
        return new Triplet(
                rand,
                fold(res.reveal().padTo(Quintet.MAX_RES_SIZE, 0), SRES_SIZE),
                fold(Octets.concat(keys.ck().reveal(), keys.ik().reveal()), KC_SIZE));
    }

    private static Secret fold(Octets input, int size) {
        return new Secret(input.split(size).stream().reduce(Octets.zeros(size), Octets::xor));
    }
}
