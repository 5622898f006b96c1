package dev.quintet.core.crypto;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.security.MessageDigest;

/** A hash function and its HMAC. */
@SuppressWarnings("ImmutableEnumChecker") // The per-thread engines keep nothing between calls.
public enum Hash {
    MD5("MD5"),
    SHA1("SHA-1"),
    SHA256("SHA-256");

    private static final int BLOCK_SIZE = 64;
    private static final int INNER_PAD = 0x36;
    private static final int OUTER_PAD = 0x5c;

    private final ThreadLocal<MessageDigest> digests;

    Hash(String name) {
        digests = PerThread.of(() -> MessageDigest.getInstance(name));
    }

    public Octets digest(Octets... parts) {
        MessageDigest digest = digests.get();
        for (Octets part : parts) {
            part.feed(digest);
        }
        return Octets.copyOf(digest.digest());
    }

    /** RFC 2104. The key changes with nearly every call, and setting up the JDK's Mac costs more than the hash. */
    public Octets hmac(Secret key, Octets... parts) {
        byte[] block = new byte[BLOCK_SIZE];
        (key.reveal().size() > BLOCK_SIZE ? digest(key.reveal()) : key.reveal()).copyTo(block, 0);
        MessageDigest digest = digests.get();
        digest.update(mask(block, INNER_PAD));
        for (Octets part : parts) {
            part.feed(digest);
        }
        byte[] inner = digest.digest();
        digest.update(mask(block, INNER_PAD ^ OUTER_PAD));
        return Octets.copyOf(digest.digest(inner));
    }

    private static byte[] mask(byte[] block, int pad) {
        for (int i = 0; i < block.length; i++) {
            block[i] = (byte) (block[i] ^ pad);
        }
        return block;
    }
}
