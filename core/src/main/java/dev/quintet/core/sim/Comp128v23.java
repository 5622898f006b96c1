package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;

/** COMP128 versions 2 and 3, which differ only in how many bits at the end of Kc are zero. */
record Comp128v23(Secret ki, int zeroKcBits) implements GsmAlgorithm {
    private static final int ROUNDS = 8;
    private static final int HALF = 16;
    private static final int BIT_STEP = 19;

    static Comp128v23 version2(Secret ki) {
        return new Comp128v23(ki, Comp128v1.ZERO_KC_BITS);
    }

    static Comp128v23 version3(Secret ki) {
        return new Comp128v23(ki, 0);
    }

    @Override
    public Triplet triplet(Rand rand) {
        Octets roundKey = Reversal.of(ki.reveal().xor(rand.bytes()));
        Octets state = Reversal.of(rand.bytes());
        for (int round = 0; round < ROUNDS; round++) {
            state = pickBits(scramble(Octets.concat(state, roundKey)));
        }
        Octets digest = Reversal.of(state);
        long kc = digest.from(Triplet.KC_SIZE).toNumber() & (-1L << zeroKcBits);
        return new Triplet(
                rand, new Secret(digest.slice(0, Triplet.SRES_SIZE)), new Secret(Octets.ofNumber(kc, Triplet.KC_SIZE)));
    }

    /** Five levels. Each mixes the two halves byte by byte, and interleaves the results in ever longer runs. */
    private static Octets scramble(Octets input) {
        Octets cells = input;
        for (int run = 1; run <= HALF; run *= 2) {
            int[] next = new int[2 * HALF];
            for (int i = 0; i < HALF; i++) {
                int place = 2 * i - i % run;
                next[place] = substitute(cells.u8(HALF + i), cells.u8(i));
                next[place + run] = substitute(next[place], cells.u8(HALF + i));
            }
            cells = Octets.of(next);
        }
        return cells;
    }

    private static int substitute(int inner, int outer) {
        return Comp128Tables.V2_OUTER.u8(Comp128Tables.V2_INNER.u8(inner) ^ outer);
    }

    /** Every 19th bit, counting from the low end of each byte, until half of them are taken. */
    private static Octets pickBits(Octets cells) {
        int[] picked = new int[HALF];
        for (int bit = 0; bit < 8 * HALF; bit++) {
            int source = ((bit + 1) * BIT_STEP) % (8 * cells.size());
            picked[bit / 8] |= ((cells.u8(source / 8) >> (source % 8)) & 1) << (bit % 8);
        }
        return Octets.of(picked);
    }
}
