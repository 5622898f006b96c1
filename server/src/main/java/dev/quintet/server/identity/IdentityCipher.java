package dev.quintet.server.identity;

import dev.quintet.core.bytes.Bcd;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.crypto.BlockCipher;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.IdentityIssuer;
import java.util.Optional;

/**
 * A temporary identity is the method's digit and, in hex, one AES block that holds the IMSI, a stamp of
 * {@link Revocations} and 56 random bits. Without the key it can be neither guessed nor linked to another; with it, the
 * server finds the row without an index.
 */
final class IdentityCipher implements IdentityIssuer {
    static final int KEY_SIZE = 16;

    private static final int IMSI_SIZE = 8;

    /** What an identity claims to be. Only its row can confirm that. */
    record Claim(Imsi imsi, EapMethod method, IdentityKind kind, Octets token) {}

    private final BlockCipher cipher;
    private final Randomness randomness;

    private final Revocations revocations;

    IdentityCipher(Secret key, Revocations revocations, Randomness randomness) {
        this.revocations = revocations;
        this.cipher = new BlockCipher(key);
        this.randomness = randomness;
    }

    @Override
    public Nai issue(EapMethod method, IdentityKind kind, Imsi imsi) {
        Octets block = Octets.concat(
                Bcd.encode(imsi.digits()).padTo(IMSI_SIZE, 0xff),
                Octets.of(revocations.stamp(imsi)),
                randomness.next(Aes.BLOCK - IMSI_SIZE - 1));
        return Nai.of(method.prefix(kind) + cipher.encrypt(block).hex());
    }

    Optional<Claim> read(Nai identity) {
        return token(identity)
                .flatMap(token -> Imsi.parse(Bcd.decode(cipher.decrypt(token).slice(0, IMSI_SIZE)))
                        .toOptional()
                        .map(imsi -> new Claim(
                                imsi,
                                identity.method().orElseThrow(),
                                identity.kind().orElseThrow(),
                                token)));
    }

    /** For a token that this process issued: whether its subscriber has escaped revocation since. */
    boolean isUnrevoked(Octets token, Imsi imsi) {
        return cipher.decrypt(token).u8(IMSI_SIZE) == revocations.stamp(imsi);
    }

    /** The part of a temporary identity that is stored. */
    static Optional<Octets> token(Nai identity) {
        return identity.kind()
                .filter(kind -> kind != IdentityKind.PERMANENT)
                .flatMap(kind -> Octets.parseHex(identity.username().substring(1), Aes.BLOCK)
                        .toOptional());
    }
}
