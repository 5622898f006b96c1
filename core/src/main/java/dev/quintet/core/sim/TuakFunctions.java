package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** The functions of TS 35.231 section 6 at every size that it defines. Sizes are in bytes. */
record TuakFunctions(Secret k, Secret topc, int iterations) {
    static final int TOP_SIZE = 32;
    static final int SHORT_KEY = 16;
    static final int LONG_KEY = 32;
    static final int MAX_ITERATIONS = 255;

    private static final Octets ALGONAME = Octets.utf8("TUAK1.0");
    private static final int STATE_SIZE = 200;
    private static final int PADDING_START = 96;
    private static final int PADDING_END = 135;

    private static final int CK_OFFSET = 32;
    private static final int IK_OFFSET = 64;
    private static final int AK_OFFSET = 96;

    // The bits of INSTANCE, which make each function and each size give unrelated output.
    private static final int STARRED = 0x80;
    private static final int F2_TO_F5 = 0x40;
    private static final int LONG_CK = 0x04;
    private static final int LONG_IK = 0x02;
    private static final int LONG_K = 0x01;

    record Results(Secret res, Secret ck, Secret ik, Octets ak) {}

    TuakFunctions {
        topc.reveal().requireSize(TOP_SIZE, "TOPc");
        if ((k.reveal().size() != SHORT_KEY && k.reveal().size() != LONG_KEY) || iterations < 1) {
            throw new IllegalArgumentException("TUAK has a K of 16 or 32 bytes, and at least one iteration");
        }
    }

    static Secret deriveTopc(Secret k, Secret top, int iterations) {
        Octets state = new TuakFunctions(k, top, iterations).permute(0, Octets.zeros(Rand.SIZE), Sqn.ZERO, Amf.ZERO);
        return new Secret(read(state, 0, TOP_SIZE));
    }

    Octets f1(Rand rand, Sqn sqn, Amf amf, int macSize) {
        return read(permute(sizeBits(macSize), rand.bytes(), sqn, amf), 0, macSize);
    }

    Octets f1Star(Rand rand, Sqn sqn, Amf amf, int macSize) {
        return read(permute(STARRED | sizeBits(macSize), rand.bytes(), sqn, amf), 0, macSize);
    }

    Results f2ToF5(Rand rand, int resSize, int ckSize, int ikSize) {
        int instance =
                F2_TO_F5 | sizeBits(resSize) | (ckSize == LONG_KEY ? LONG_CK : 0) | (ikSize == LONG_KEY ? LONG_IK : 0);
        Octets state = permute(instance, rand.bytes(), Sqn.ZERO, Amf.ZERO);
        return new Results(
                new Secret(read(state, 0, resSize)),
                new Secret(read(state, CK_OFFSET, ckSize)),
                new Secret(read(state, IK_OFFSET, ikSize)),
                read(state, AK_OFFSET, Sqn.SIZE));
    }

    Octets f5Star(Rand rand) {
        return read(permute(STARRED | F2_TO_F5, rand.bytes(), Sqn.ZERO, Amf.ZERO), AK_OFFSET, Sqn.SIZE);
    }

    private static int sizeBits(int size) {
        return switch (size) {
            case 4 -> 0x00;
            case 8 -> 0x08;
            case 16 -> 0x10;
            case 32 -> 0x20;
            default -> throw new IllegalArgumentException("TUAK has no output of " + size + " bytes");
        };
    }

    private Octets permute(int instance, Octets rand, Sqn sqn, Amf amf) {
        Octets instanceByte = Octets.of(instance | (k.reveal().size() == LONG_KEY ? LONG_K : 0));
        byte[] state = Reversal.of(Octets.concat(
                        k.reveal(), sqn.bytes(), amf.bytes(), rand, ALGONAME, instanceByte, topc.reveal()))
                .padTo(STATE_SIZE, 0)
                .toArray();
        state[PADDING_START] = 0x1f;
        state[PADDING_END] = (byte) 0x80;
        new BareKeccak().permute(state, iterations);
        return Octets.copyOf(state);
    }

    private static Octets read(Octets state, int offset, int size) {
        return Reversal.of(state.slice(offset, offset + size));
    }

    /** Keccak-f[1600] alone: absorbing a block of zeros does nothing but permute the state. */
    private static final class BareKeccak extends KeccakDigest {
        void permute(byte[] bytes, int times) {
            LongBuffer lanes =
                    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
            lanes.get(0, state);
            byte[] zeros = new byte[getByteLength()];
            for (int i = 0; i < times; i++) {
                absorb(zeros, 0, zeros.length);
            }
            lanes.put(0, state);
        }
    }
}
