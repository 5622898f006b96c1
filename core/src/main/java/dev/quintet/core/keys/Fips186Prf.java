package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bouncycastle.crypto.digests.SHA1Digest;

/** The generator of RFC 4186 Appendix B. */
final class Fips186Prf {
    private static final int WORD_SIZE = 20;

    private Fips186Prf() {}

    static Secret expand(Octets seed, int size) {
        byte[] xkey = seed.requireSize(WORD_SIZE, "XKEY").toArray();
        ByteBuffer stream = ByteBuffer.allocate(size + WORD_SIZE);
        BareSha1 g = new BareSha1();
        while (stream.position() < size) {
            byte[] w = g.compress(xkey);
            stream.put(w);
            int carry = 1;
            for (int i = WORD_SIZE - 1; i >= 0; i--) {
                carry += (xkey[i] & 0xff) + (w[i] & 0xff);
                xkey[i] = (byte) carry;
                carry >>= 8;
            }
        }
        return new Secret(Octets.copyOf(stream.array()).slice(0, size));
    }

    /** G is SHA-1 over one zero-filled block, without the padding and length that a digest appends. */
    private static final class BareSha1 extends SHA1Digest {
        private static final int BLOCK_SIZE = 64;

        byte[] compress(byte[] xval) {
            update(Arrays.copyOf(xval, BLOCK_SIZE), 0, BLOCK_SIZE);
            byte[] state = new byte[WORD_SIZE];
            doFinal(state, 0);
            return state;
        }

        @Override
        public void finish() {}
    }
}
