package dev.quintet.e2e.rig;

import java.security.AlgorithmParameters;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.CipherSpi;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.SecretKeySpec;

/** The JDK's AES, for keys that Android names after the whole transformation. The JDK tries it once it has refused one. */
public final class AndroidAes extends CipherSpi {
    private final Cipher aes = Scratch.unchecked(() -> Cipher.getInstance("AES/CBC/NoPadding", "SunJCE"));

    static Provider provider() {
        Provider provider = new Provider("AndroidAes", "1", "AES under Android's key name") {};
        provider.put("Cipher.AES_128/CBC/NoPadding", AndroidAes.class.getName());
        return provider;
    }

    @Override
    protected void engineInit(int mode, Key key, AlgorithmParameterSpec iv, SecureRandom random)
            throws InvalidKeyException, InvalidAlgorithmParameterException {
        aes.init(mode, new SecretKeySpec(key.getEncoded(), "AES"), iv, random);
    }

    @Override
    protected void engineInit(int mode, Key key, SecureRandom random) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected void engineInit(int mode, Key key, AlgorithmParameters iv, SecureRandom random) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected void engineSetMode(String mode) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected void engineSetPadding(String padding) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected int engineGetBlockSize() {
        return aes.getBlockSize();
    }

    @Override
    protected int engineGetOutputSize(int size) {
        return aes.getOutputSize(size);
    }

    @Override
    protected byte[] engineGetIV() {
        return aes.getIV();
    }

    @Override
    protected AlgorithmParameters engineGetParameters() {
        return aes.getParameters();
    }

    @Override
    protected byte[] engineUpdate(byte[] in, int at, int size) {
        return aes.update(in, at, size);
    }

    @Override
    protected int engineUpdate(byte[] in, int at, int size, byte[] out, int outAt) throws ShortBufferException {
        return aes.update(in, at, size, out, outAt);
    }

    @Override
    protected byte[] engineDoFinal(byte[] in, int at, int size) throws IllegalBlockSizeException, BadPaddingException {
        return aes.doFinal(in, at, size);
    }

    @Override
    protected int engineDoFinal(byte[] in, int at, int size, byte[] out, int outAt)
            throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
        return aes.doFinal(in, at, size, out, outAt);
    }
}
