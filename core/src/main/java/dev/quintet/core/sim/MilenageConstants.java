package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;
import java.util.stream.IntStream;

/** The operator's choice of c1 to c5, 16 bytes each, and r1 to r5, in bits, a byte each (TS 35.206 section 5.3). */
public record MilenageConstants(Secret c, Secret r) {
    static final int COUNT = 5;
    static final int MAX_ROTATION = 127;

    /** TS 35.206 section 4.1. */
    public static final MilenageConstants STANDARD = new MilenageConstants(
            new Secret(Octets.concat(IntStream.of(0, 1, 2, 4, 8)
                    .mapToObj(last -> Octets.concat(Octets.zeros(Aes.BLOCK - 1), Octets.of(last)))
                    .toList())),
            new Secret(Octets.of(64, 0, 32, 64, 96)));

    public MilenageConstants {
        c.reveal().requireSize(COUNT * Aes.BLOCK, "c1 to c5");
        r.reveal().requireSize(COUNT, "r1 to r5");
    }

    /** Writes rot(input, rN) xor cN as the block with that index in {@code blocks}. */
    void mix(int n, byte[] input, byte[] blocks, int index) {
        int rotation = r.reveal().u8(n - 1);
        for (int i = 0; i < Aes.BLOCK; i++) {
            int from = i + rotation / Byte.SIZE;
            int pair = input[from % Aes.BLOCK] << Byte.SIZE | (input[(from + 1) % Aes.BLOCK] & 0xff);
            int rotated = pair >> (Byte.SIZE - rotation % Byte.SIZE);
            blocks[index * Aes.BLOCK + i] = (byte) (rotated ^ c.reveal().u8((n - 1) * Aes.BLOCK + i));
        }
    }
}
