package dev.quintet.hlr.transfer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Credentials;

/** Lets one import compare credentials without opening its own sealed ones. The key is forgotten with the import. */
record Fingerprints(Secret key) {
    private static final int SIZE = 16;

    static Fingerprints fresh(Randomness randomness) {
        return new Fingerprints(new Secret(randomness.next(SIZE)));
    }

    Octets of(Credentials credentials) {
        return Hash.SHA256.hmac(key, credentials.encode().reveal()).slice(0, SIZE);
    }
}
