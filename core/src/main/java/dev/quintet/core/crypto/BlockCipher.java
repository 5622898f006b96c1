package dev.quintet.core.crypto;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** AES on single blocks under a key that lasts, so that it is set up only once. */
public final class BlockCipher {
    private final Cipher encryptor;
    private final Cipher decryptor;

    public BlockCipher(Secret key) {
        encryptor = keyed(Cipher.ENCRYPT_MODE, key);
        decryptor = keyed(Cipher.DECRYPT_MODE, key);
    }

    public synchronized Octets encrypt(Octets block) {
        return run(encryptor, block);
    }

    public synchronized Octets decrypt(Octets block) {
        return run(decryptor, block);
    }

    private static Octets run(Cipher cipher, Octets block) {
        return Octets.copyOf(
                cipher.update(block.requireSize(Aes.BLOCK, "a block").toArray()));
    }

    @SuppressWarnings("InsecureCryptoUsage") // There is only ever one block, so no mode could add anything.
    private static Cipher keyed(int mode, Secret key) {
        try {
            Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
            cipher.init(mode, new SecretKeySpec(key.reveal().toArray(), "AES"));
            return cipher;
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("unusable AES key", e);
        }
    }
}
