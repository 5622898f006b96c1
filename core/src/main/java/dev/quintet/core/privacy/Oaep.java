package dev.quintet.core.privacy;

import dev.quintet.core.bytes.Octets;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;

/** RSA-OAEP with SHA-256 as the hash and in MGF1, where the JDK's default is SHA-1. */
public final class Oaep {
    private static final OAEPParameterSpec PARAMETERS =
            new OAEPParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, PSource.PSpecified.DEFAULT);

    /** RFC 8017 section 7.1.1: two hashes and two bytes. */
    static final int OVERHEAD = 66;

    private Oaep() {}

    static Octets encrypt(PublicKey key, Octets plaintext) {
        try {
            return Octets.copyOf(cipher(Cipher.ENCRYPT_MODE, key).doFinal(plaintext.toArray()));
        } catch (BadPaddingException | IllegalBlockSizeException e) {
            throw new IllegalArgumentException("the plaintext is too long for the key", e);
        }
    }

    /** It does not say what was wrong, which would help to decrypt (RFC 8017 section 7.1.2). */
    public static Optional<Octets> decrypt(PrivateKey key, Octets ciphertext) {
        try {
            return Optional.of(Octets.copyOf(cipher(Cipher.DECRYPT_MODE, key).doFinal(ciphertext.toArray())));
        } catch (BadPaddingException | IllegalBlockSizeException e) {
            return Optional.empty();
        }
    }

    private static Cipher cipher(int mode, Key key) {
        try {
            Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
            cipher.init(mode, key, PARAMETERS);
            return cipher;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM lacks a standard algorithm", e);
        }
    }
}
