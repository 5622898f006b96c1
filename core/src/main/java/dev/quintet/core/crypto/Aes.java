package dev.quintet.core.crypto;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** AES over whole blocks, without padding. */
public final class Aes {
    public static final int BLOCK = 16;

    private static final Octets ZERO_IV = Octets.zeros(BLOCK);
    private static final ThreadLocal<Cipher> CBC = PerThread.of(() -> Cipher.getInstance("AES/CBC/NoPadding"));

    private static final ThreadLocal<Encryptor> ECB = PerThread.of(Encryptor::new);

    private Aes() {}

    /** Each block by itself. Calls in a row with the same key object share one key set-up. */
    public static byte[] encryptBlocks(Secret key, byte[] blocks) {
        try {
            return ECB.get().keyed(key).doFinal(blocks);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("unusable AES key or input size", e);
        }
    }

    public static Octets encryptBlock(Secret key, Octets block) {
        return Octets.copyOf(
                encryptBlocks(key, block.requireSize(BLOCK, "a block").toArray()));
    }

    public static Octets decryptBlock(Secret key, Octets block) {
        return decryptCbc(key, ZERO_IV, block.requireSize(BLOCK, "a block"));
    }

    public static Octets encryptCbc(Secret key, Octets iv, Octets plaintext) {
        return run(Cipher.ENCRYPT_MODE, key, iv, plaintext);
    }

    public static Octets decryptCbc(Secret key, Octets iv, Octets ciphertext) {
        return run(Cipher.DECRYPT_MODE, key, iv, ciphertext);
    }

    private static Octets run(int mode, Secret key, Octets iv, Octets input) {
        Cipher cipher = CBC.get();
        try {
            cipher.init(mode, new SecretKeySpec(key.reveal().toArray(), "AES"), new IvParameterSpec(iv.toArray()));
            return Octets.copyOf(cipher.doFinal(input.toArray()));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("unusable AES key, IV or input size", e);
        }
    }

    private static final class Encryptor {
        private final Cipher cipher;
        private @Nullable Secret current;

        Encryptor() throws GeneralSecurityException {
            cipher = Cipher.getInstance("AES/ECB/NoPadding");
        }

        @SuppressWarnings("ReferenceEquality") // An equal key in another object only costs a set-up.
        Cipher keyed(Secret key) throws GeneralSecurityException {
            if (key != current) {
                current = null;
                cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key.reveal().toArray(), "AES"));
                current = key;
            }
            return cipher;
        }
    }
}
