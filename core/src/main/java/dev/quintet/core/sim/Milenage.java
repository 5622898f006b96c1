package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;

/** TS 35.206 with its default constants. Its triplets are GSM-Milenage (TS 55.205) with SRES derivation 1. */
public record Milenage(Secret k, Secret opc) implements AkaAlgorithm {
    public static final int KEY_SIZE = 16;

    public Milenage {
        k.reveal().requireSize(KEY_SIZE, "K");
        opc.reveal().requireSize(KEY_SIZE, "OPc");
    }

    /** K, OP or OPc, in hex. */
    public static Parsed<Secret> parseKey(String hex) {
        return Octets.parseHex(hex, KEY_SIZE).map(Secret::new);
    }

    public static Milenage withOp(Secret k, Secret op) {
        return new Milenage(k, new Secret(Aes.encryptBlock(k, op.reveal()).xor(op.reveal())));
    }

    @Override
    public Octets macA(Rand rand, Sqn sqn, Amf amf) {
        return out1(rand, sqn, amf).slice(0, 8);
    }

    @Override
    public Octets macS(Rand rand, Sqn sqn, Amf amf) {
        return out1(rand, sqn, amf).from(8);
    }

    @Override
    public Output run(Rand rand) {
        Octets temp = temp(rand);
        Octets out2 = out(temp, 0, 1);
        AkaKeys.Plain keys = new AkaKeys.Plain(new Secret(out(temp, 4, 2)), new Secret(out(temp, 8, 4)));
        return new Output(new Secret(out2.from(8)), keys, out2.slice(0, Sqn.SIZE));
    }

    @Override
    public Octets resyncAk(Rand rand) {
        return out(temp(rand), 12, 8).slice(0, Sqn.SIZE);
    }

    private Octets temp(Rand rand) {
        return Aes.encryptBlock(k, rand.bytes().xor(opc.reveal()));
    }

    private Octets out1(Rand rand, Sqn sqn, Amf amf) {
        Octets in1 = Octets.concat(sqn.bytes(), amf.bytes(), sqn.bytes(), amf.bytes());
        return finish(temp(rand).xor(rotate(in1.xor(opc.reveal()), 8)));
    }

    private Octets out(Octets temp, int rotationBytes, int constant) {
        return finish(rotate(temp.xor(opc.reveal()), rotationBytes)
                .xor(Octets.zeros(Aes.BLOCK).overwrite(Aes.BLOCK - 1, Octets.of(constant))));
    }

    private Octets finish(Octets block) {
        return Aes.encryptBlock(k, block).xor(opc.reveal());
    }

    private static Octets rotate(Octets block, int bytes) {
        return Octets.concat(block.from(bytes), block.slice(0, bytes));
    }
}
