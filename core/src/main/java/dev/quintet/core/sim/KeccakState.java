package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** The 1600 bits of Keccak-f as one big-endian number, in which TUAK's fields stand as users write them. */
final class KeccakState extends KeccakDigest {
    private static final int SIZE = 200;

    private final ByteBuffer number = ByteBuffer.allocate(SIZE);

    /** Puts a value's least significant bit at {@code bit}, which is a multiple of 8. */
    KeccakState set(int bit, Octets value) {
        value.copyTo(number.array(), end(bit) - value.size());
        return this;
    }

    Octets get(int bit, int size) {
        return Octets.copyOf(number.array(), end(bit) - size, end(bit));
    }

    /** Bouncy Castle hides the bare permutation, but absorbing a block of zeros does nothing else. */
    KeccakState permute(int times) {
        for (int lane = 0; lane < state.length; lane++) {
            state[lane] = number.getLong(end(lane * Long.SIZE) - Long.BYTES);
        }
        byte[] zeros = new byte[getByteLength()];
        for (int i = 0; i < times; i++) {
            absorb(zeros, 0, zeros.length);
        }
        for (int lane = 0; lane < state.length; lane++) {
            number.putLong(end(lane * Long.SIZE) - Long.BYTES, state[lane]);
        }
        return this;
    }

    private static int end(int bit) {
        return SIZE - bit / Byte.SIZE;
    }
}
