package dev.quintet.core.privacy;

import dev.quintet.core.eap.Nai;
import java.security.interfaces.RSAPublicKey;

/** The server's public key, as a peer holds it. An empty {@code identifier} is not sent. */
public record CarrierKey(RSAPublicKey key, String identifier) {
    /** The longest identity that it can encrypt. */
    public int capacity() {
        return (key.getModulus().bitLength() + 7) / 8 - Oaep.OVERHEAD;
    }

    /** Different each time, so that two conversations cannot be linked. */
    public Nai conceal(Nai permanent) {
        return new EncryptedIdentity(Oaep.encrypt(key, permanent.bytes()), identifier).encode();
    }
}
