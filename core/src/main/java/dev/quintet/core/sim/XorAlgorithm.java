package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;

/** The algorithm of test USIMs (TS 34.108 section 8.1.2). It hides nothing: RES gives K away. */
record XorAlgorithm(Secret k, int resSize) implements AkaAlgorithm {
    private static final int AK_OFFSET = 3;

    @Override
    public Octets macA(Rand rand, Sqn sqn, Amf amf) {
        return xdout(rand).slice(0, Autn.MAC_SIZE).xor(Octets.concat(sqn.bytes(), amf.bytes()));
    }

    @Override
    public Octets macS(Rand rand, Sqn sqn, Amf amf) {
        return macA(rand, sqn, amf);
    }

    @Override
    public Output run(Rand rand) {
        Octets xdout = xdout(rand);
        return new Output(
                new Secret(xdout.slice(0, resSize)),
                new AkaKeys.Plain(rotate(xdout, 1), rotate(xdout, 2)),
                resyncAk(rand));
    }

    @Override
    public Octets resyncAk(Rand rand) {
        return xdout(rand).slice(AK_OFFSET, AK_OFFSET + Sqn.SIZE);
    }

    private Octets xdout(Rand rand) {
        return k.reveal().xor(rand.bytes());
    }

    private static Secret rotate(Octets block, int bytes) {
        return new Secret(Octets.concat(block.from(bytes), block.slice(0, bytes)));
    }
}
