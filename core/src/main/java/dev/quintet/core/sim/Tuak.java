package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;

/** TS 35.231 at the sizes that EAP-AKA carries: a 64-bit MAC, 128-bit CK and IK, and a RES of up to 128 bits. */
record Tuak(TuakFunctions functions, int resSize) implements AkaAlgorithm {
    static final int DEFAULT_RES_SIZE = 8;

    @Override
    public Octets macA(Rand rand, Sqn sqn, Amf amf) {
        return functions.f1(rand, sqn, amf, Autn.MAC_SIZE);
    }

    @Override
    public Octets macS(Rand rand, Sqn sqn, Amf amf) {
        return functions.f1Star(rand, sqn, amf, Autn.MAC_SIZE);
    }

    @Override
    public Output run(Rand rand) {
        TuakFunctions.Results results = functions.f2ToF5(rand, resSize, AkaKeys.SIZE, AkaKeys.SIZE);
        return new Output(results.res(), new AkaKeys.Plain(results.ck(), results.ik()), results.ak());
    }

    @Override
    public Octets resyncAk(Rand rand) {
        return functions.f5Star(rand);
    }
}
