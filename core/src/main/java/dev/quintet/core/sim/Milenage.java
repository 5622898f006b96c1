package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;
import java.nio.ByteBuffer;

/**
 * TS 35.206. Its triplets are GSM-Milenage (TS 55.205), which always starts from all 8 bytes of f2.
 *
 * @param resSize how many bytes of f2 make RES
 * @param sresDerivation 1 folds f2 in half, and 2 takes its first half
 */
public record Milenage(Secret k, Secret opc, MilenageConstants constants, int resSize, int sresDerivation)
        implements AkaAlgorithm {
    public static final int KEY_SIZE = 16;
    static final int F2_SIZE = 8;

    public Milenage {
        k.reveal().requireSize(KEY_SIZE, "K");
        opc.reveal().requireSize(KEY_SIZE, "OPc");
        if (resSize < Quintet.MIN_RES_SIZE || resSize > F2_SIZE || sresDerivation < 1 || sresDerivation > 2) {
            throw new IllegalArgumentException("Milenage has a RES of 4 to 8 bytes, and SRES derivations 1 and 2");
        }
    }

    public Milenage(Secret k, Secret opc) {
        this(k, opc, MilenageConstants.STANDARD, F2_SIZE, 1);
    }

    public static Milenage withOp(Secret k, Secret op) {
        return new Milenage(k, new Secret(Aes.encryptBlock(k, op.reveal()).xor(op.reveal())));
    }

    @Override
    public Octets macA(Rand rand, Sqn sqn, Amf amf) {
        return out1(temp(rand), sqn, amf).slice(0, Autn.MAC_SIZE);
    }

    @Override
    public Octets macS(Rand rand, Sqn sqn, Amf amf) {
        return out1(temp(rand), sqn, amf).from(Autn.MAC_SIZE);
    }

    @Override
    public Output run(Rand rand) {
        return output(temp(rand), resSize);
    }

    @Override
    public Octets resyncAk(Rand rand) {
        return outs(temp(rand), 5, 5).slice(0, Sqn.SIZE);
    }

    /** Five block operations: TEMP serves all the functions. */
    @Override
    public Quintet quintet(Rand rand, Sqn sqn, Amf amf) {
        byte[] temp = temp(rand);
        return output(temp, resSize)
                .quintet(rand, sqn, amf, out1(temp, sqn, amf).slice(0, Autn.MAC_SIZE));
    }

    @Override
    public Triplet triplet(Rand rand) {
        Output output = output(temp(rand), F2_SIZE);
        return triplet(rand, output.res(), output.keys());
    }

    @Override
    public Triplet triplet(Quintet own) {
        return resSize == F2_SIZE && own.keys() instanceof AkaKeys.Plain keys
                ? triplet(own.rand(), own.xres(), keys)
                : triplet(own.rand());
    }

    private Triplet triplet(Rand rand, Secret f2, AkaKeys.Plain keys) {
        return Triplet.convert(rand, sresDerivation == 1 ? f2 : f2.slice(0, Triplet.SRES_SIZE), keys);
    }

    private byte[] temp(Rand rand) {
        return Aes.encryptBlocks(k, xorOpc(rand.bytes().toArray()));
    }

    private Output output(byte[] temp, int resBytes) {
        Secret outs = new Secret(outs(temp, 2, 4));
        int f2 = Aes.BLOCK - F2_SIZE;
        return new Output(
                outs.slice(f2, f2 + resBytes),
                new AkaKeys.Plain(outs.slice(Aes.BLOCK, 2 * Aes.BLOCK), outs.slice(2 * Aes.BLOCK, 3 * Aes.BLOCK)),
                outs.reveal().slice(0, Sqn.SIZE));
    }

    private Octets out1(byte[] temp, Sqn sqn, Amf amf) {
        long half = sqn.value() << Short.SIZE | amf.value();
        byte[] in1 = ByteBuffer.allocate(Aes.BLOCK).putLong(half).putLong(half).array();
        byte[] block = new byte[Aes.BLOCK];
        constants.mix(1, xorOpc(in1), block, 0);
        for (int i = 0; i < Aes.BLOCK; i++) {
            block[i] ^= temp[i];
        }
        return finish(block);
    }

    /** A run of OUT2 to OUT5, end to end, from one call of the cipher. */
    private Octets outs(byte[] temp, int first, int last) {
        byte[] input = xorOpc(temp.clone());
        byte[] blocks = new byte[(last - first + 1) * Aes.BLOCK];
        for (int n = first; n <= last; n++) {
            constants.mix(n, input, blocks, n - first);
        }
        return finish(blocks);
    }

    private Octets finish(byte[] blocks) {
        return Octets.copyOf(xorOpc(Aes.encryptBlocks(k, blocks)));
    }

    /** Changes each block in place. */
    private byte[] xorOpc(byte[] blocks) {
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] ^= (byte) opc.reveal().u8(i % Aes.BLOCK);
        }
        return blocks;
    }
}
