package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The generator of RFC 4186 Appendix B. */
final class Fips186Prf {
    private static final int WORDS = 5;
    private static final int[] SHA1_START = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};

    private Fips186Prf() {}

    static Secret expand(Octets seed, int size) {
        int[] xkey = new int[WORDS];
        ByteBuffer.wrap(seed.requireSize(4 * WORDS, "XKEY").toArray())
                .asIntBuffer()
                .get(xkey);
        ByteBuffer stream = ByteBuffer.allocate(size + 4 * WORDS);
        int[] schedule = new int[80];
        while (stream.position() < size) {
            int[] w = g(xkey, schedule);
            long carry = 1;
            for (int i = 0; i < WORDS; i++) {
                stream.putInt(w[i]);
                int low = WORDS - 1 - i;
                carry += Integer.toUnsignedLong(xkey[low]) + Integer.toUnsignedLong(w[low]);
                xkey[low] = (int) carry;
                carry >>>= 32;
            }
        }
        return new Secret(Octets.copyOf(stream.array(), 0, size));
    }

    /** SHA-1's block function (FIPS 180-4 section 6.1.2) over XVAL and zeros. The JDK offers it only with padding. */
    private static int[] g(int[] xval, int[] w) {
        System.arraycopy(xval, 0, w, 0, WORDS);
        Arrays.fill(w, WORDS, 16, 0);
        for (int t = 16; t < 80; t++) {
            w[t] = Integer.rotateLeft(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);
        }
        int a = SHA1_START[0];
        int b = SHA1_START[1];
        int c = SHA1_START[2];
        int d = SHA1_START[3];
        int e = SHA1_START[4];
        for (int t = 0; t < 80; t++) {
            int next = Integer.rotateLeft(a, 5) + mix(t, b, c, d) + e + w[t];
            e = d;
            d = c;
            c = Integer.rotateLeft(b, 30);
            b = a;
            a = next;
        }
        return new int[] {a + SHA1_START[0], b + SHA1_START[1], c + SHA1_START[2], d + SHA1_START[3], e + SHA1_START[4]
        };
    }

    /** The round's function plus its constant. */
    private static int mix(int t, int b, int c, int d) {
        if (t < 40) {
            return t < 20 ? ((b & c) | (~b & d)) + 0x5a827999 : (b ^ c ^ d) + 0x6ed9eba1;
        }
        return t < 60 ? ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc : (b ^ c ^ d) + 0xca62c1d6;
    }
}
