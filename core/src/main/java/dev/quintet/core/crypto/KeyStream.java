package dev.quintet.core.crypto;

import dev.quintet.core.bytes.Octets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** One thread's random bytes: AES-CTR under a key that the system's generator replaces every few kilobytes. */
final class KeyStream {
    private static final int SIZE = 4096;
    private static final SecureRandom SYSTEM = new SecureRandom();
    private static final ThreadLocal<KeyStream> CURRENT = PerThread.of(KeyStream::new);

    private final Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
    private byte[] stream = new byte[0];
    private int used;

    private KeyStream() throws GeneralSecurityException {}

    static Octets next(int size) {
        return CURRENT.get().take(size);
    }

    private Octets take(int size) {
        if (size > stream.length - used) {
            refill(Math.max(size, SIZE));
        }
        used += size;
        return Octets.copyOf(stream, used - size, used);
    }

    private void refill(int size) {
        byte[] key = new byte[32];
        SYSTEM.nextBytes(key);
        try {
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(new byte[Aes.BLOCK]));
            stream = cipher.doFinal(new byte[size]);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM lacks AES-256", e);
        }
        used = 0;
    }
}
