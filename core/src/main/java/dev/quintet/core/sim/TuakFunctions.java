package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;

/** The functions of TS 35.231 section 6 at every size that it defines. Sizes are in bytes. */
record TuakFunctions(Secret k, Secret topc, int iterations) {
    static final int TOP_SIZE = 32;
    static final int SHORT_KEY = 16;
    static final int LONG_KEY = 32;
    static final int MAX_ITERATIONS = 255;

    private static final Octets ALGONAME = Octets.utf8("TUAK1.0");

    // The first bit of each field of IN.
    private static final int IN_TOP = 0;
    private static final int IN_INSTANCE = 256;
    private static final int IN_ALGONAME = 264;
    private static final int IN_RAND = 320;
    private static final int IN_AMF = 448;
    private static final int IN_SQN = 464;
    private static final int IN_K = 512;
    private static final int IN_PADDING_START = 768;
    private static final int IN_PADDING_END = 1080;

    // The first bit of each field of OUT. TOPc, both MACs and RES all begin at 0.
    private static final int OUT_CK = 256;
    private static final int OUT_IK = 512;
    private static final int OUT_AK = 768;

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
        return new Secret(new TuakFunctions(k, top, iterations)
                .keyed(0)
                .permute(iterations)
                .get(0, TOP_SIZE));
    }

    Octets f1(Rand rand, Sqn sqn, Amf amf, int macSize) {
        return mac(0, rand, sqn, amf, macSize);
    }

    Octets f1Star(Rand rand, Sqn sqn, Amf amf, int macSize) {
        return mac(STARRED, rand, sqn, amf, macSize);
    }

    Results f2ToF5(Rand rand, int resSize, int ckSize, int ikSize) {
        int keySizes = (ckSize == LONG_KEY ? LONG_CK : 0) | (ikSize == LONG_KEY ? LONG_IK : 0);
        KeccakState out =
                challenged(F2_TO_F5 | sizeBits(resSize) | keySizes, rand).permute(iterations);
        return new Results(
                new Secret(out.get(0, resSize)),
                new Secret(out.get(OUT_CK, ckSize)),
                new Secret(out.get(OUT_IK, ikSize)),
                out.get(OUT_AK, Sqn.SIZE));
    }

    Octets f5Star(Rand rand) {
        return challenged(STARRED | F2_TO_F5, rand).permute(iterations).get(OUT_AK, Sqn.SIZE);
    }

    private Octets mac(int instance, Rand rand, Sqn sqn, Amf amf, int size) {
        return challenged(instance | sizeBits(size), rand)
                .set(IN_AMF, amf.bytes())
                .set(IN_SQN, sqn.bytes())
                .permute(iterations)
                .get(0, size);
    }

    private KeccakState challenged(int instance, Rand rand) {
        return keyed(instance).set(IN_RAND, rand.bytes());
    }

    private KeccakState keyed(int instance) {
        return new KeccakState()
                .set(IN_TOP, topc.reveal())
                .set(IN_INSTANCE, Octets.of(instance | (k.reveal().size() == LONG_KEY ? LONG_K : 0)))
                .set(IN_ALGONAME, ALGONAME)
                .set(IN_K, k.reveal())
                .set(IN_PADDING_START, Octets.of(0x1f))
                .set(IN_PADDING_END, Octets.of(0x80));
    }

    /** INSTANCE counts the size of a MAC or of RES in whole 64-bit words, from its fourth bit up. */
    private static int sizeBits(int size) {
        if (size < Quintet.MIN_RES_SIZE || size > LONG_KEY || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("TUAK has no output of " + size + " bytes");
        }
        return (size / Long.BYTES) << 3;
    }
}
