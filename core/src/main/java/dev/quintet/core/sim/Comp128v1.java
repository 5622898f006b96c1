package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.Arrays;

/** The first COMP128: eight rounds of a butterfly network that squeezes Ki and RAND to 128 bits. */
record Comp128v1(Secret ki) implements GsmAlgorithm {
    /** Versions 1 and 2 end Kc with this many zeros. */
    static final int ZERO_KC_BITS = 10;

    private static final int ROUNDS = 8;
    private static final int BITS = 128;
    private static final int BIT_STEP = 17;

    @Override
    public Triplet triplet(Rand rand) {
        Octets digest = compress(rand.bytes());
        for (int round = 1; round < ROUNDS; round++) {
            digest = compress(shuffleBits(digest));
        }
        long kc = digest.from(Triplet.KC_SIZE).toNumber() << ZERO_KC_BITS;
        return new Triplet(
                rand, new Secret(digest.slice(0, Triplet.SRES_SIZE)), new Secret(Octets.ofNumber(kc, Triplet.KC_SIZE)));
    }

    /** Each level's table is a bit narrower than the last, until the 32 cells are nibbles. */
    private Octets compress(Octets input) {
        Octets start = Octets.concat(ki.reveal(), input);
        int[] cells = new int[start.size()];
        Arrays.setAll(cells, start::u8);
        int distance = cells.length / 2;
        for (Octets table : Comp128Tables.V1_LEVELS) {
            for (int i = 0; i < cells.length; i++) {
                if ((i & distance) == 0) {
                    int near = cells[i];
                    int far = cells[i + distance];
                    cells[i] = table.u8((near + 2 * far) % table.size());
                    cells[i + distance] = table.u8((2 * near + far) % table.size());
                }
            }
            distance /= 2;
        }
        int[] packed = new int[cells.length / 2];
        Arrays.setAll(packed, i -> cells[2 * i] << 4 | cells[2 * i + 1]);
        return Octets.of(packed);
    }

    private static Octets shuffleBits(Octets digest) {
        int[] shuffled = new int[digest.size()];
        for (int bit = 0; bit < BITS; bit++) {
            int source = (bit * BIT_STEP) % BITS;
            shuffled[bit / 8] = shuffled[bit / 8] << 1 | ((digest.u8(source / 8) >> (7 - source % 8)) & 1);
        }
        return Octets.of(shuffled);
    }
}
