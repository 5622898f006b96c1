package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.math.BigInteger;

/** COMP128 version 2, and version 3, which only stops it from ending Kc with zeros. */
record Comp128v2(Secret ki, int zeroKcBits) implements GsmAlgorithm {
    private static final int ROUNDS = 8;
    private static final int BLOCK = Rand.SIZE;
    private static final int BIT_STEP = 19;

    static Comp128v2 version2(Secret ki) {
        return new Comp128v2(ki, Comp128v1.ZERO_KC_BITS);
    }

    static Comp128v2 version3(Secret ki) {
        return new Comp128v2(ki, 0);
    }

    @Override
    public Triplet triplet(Rand rand) {
        Octets whitenedKey = ki.reveal().xor(rand.bytes());
        Octets block = rand.bytes();
        for (int round = 0; round < ROUNDS; round++) {
            Octets wide = Octets.concat(whitenedKey, block);
            for (int stride = 1; stride <= BLOCK; stride *= 2) {
                wide = weave(wide, stride);
            }
            block = halve(wide);
        }
        long kc = block.from(BLOCK - Triplet.KC_SIZE).toNumber() & (-1L << zeroKcBits);
        return new Triplet(
                rand, new Secret(block.slice(0, Triplet.SRES_SIZE)), new Secret(Octets.ofNumber(kc, Triplet.KC_SIZE)));
    }

    /** Pairs each byte of the left half with its peer on the right, and leaves the pair {@code stride} apart. */
    private static Octets weave(Octets wide, int stride) {
        int[] woven = new int[wide.size()];
        int pair = 0;
        for (int at = 0; at < woven.length; at++) {
            if ((at & stride) == 0) {
                int left = wide.u8(pair);
                woven[at + stride] = blend(left, wide.u8(BLOCK + pair));
                woven[at] = blend(woven[at + stride], left);
                pair++;
            }
        }
        return Octets.of(woven);
    }

    private static int blend(int first, int second) {
        return Comp128Tables.V2_OUTER.u8(Comp128Tables.V2_INNER.u8(first) ^ second);
    }

    /** As big-endian numbers: bit n - 1 of the result is bit 19n mod 256 of the input. */
    private static Octets halve(Octets wide) {
        BigInteger bits = new BigInteger(1, wide.toArray());
        int[] half = new int[BLOCK];
        for (int n = Byte.SIZE * BLOCK; n > 0; n--) {
            int at = BLOCK - 1 - (n - 1) / Byte.SIZE;
            half[at] = half[at] << 1 | (bits.testBit((n * BIT_STEP) % (Byte.SIZE * wide.size())) ? 1 : 0);
        }
        return Octets.of(half);
    }
}
