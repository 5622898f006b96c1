package dev.quintet.core.crypto;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A hash function and its HMAC. */
@SuppressWarnings("ImmutableEnumChecker") // The per-thread engines keep nothing between calls.
public enum Hash {
    MD5("MD5", "HmacMD5"),
    SHA1("SHA-1", "HmacSHA1"),
    SHA256("SHA-256", "HmacSHA256");

    private final ThreadLocal<MessageDigest> digests;
    private final ThreadLocal<Mac> macs;

    Hash(String digestName, String macName) {
        digests = PerThread.of(() -> MessageDigest.getInstance(digestName));
        macs = PerThread.of(() -> Mac.getInstance(macName));
    }

    public Octets digest(Octets... parts) {
        return Octets.copyOf(digests.get().digest(Octets.concat(parts).toArray()));
    }

    public Octets hmac(Secret key, Octets... parts) {
        Mac mac = macs.get();
        try {
            mac.init(new SecretKeySpec(key.reveal().toArray(), mac.getAlgorithm()));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("unusable HMAC key", e);
        }
        return Octets.copyOf(mac.doFinal(Octets.concat(parts).toArray()));
    }
}
