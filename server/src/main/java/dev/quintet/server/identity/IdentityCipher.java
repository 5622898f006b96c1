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
import dev.quintet.server.eap.IdentityIssuer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A temporary identity is the method's digit and one AES block in Base64url, which keeps an AKA' challenge within the 256
 * bytes of a QMI modem. Without the key it can be neither guessed nor linked to another.
 *
 * <p>The block begins with the IMSI. In a pseudonym the digit, the expiry and 24 random bits follow, so it resolves without
 * the database. In a re-authentication identity 64 random bits follow, and the IMSI
 * finds its row.
 *
 * <p>Devices may still hold identities with the block in hex. Both kinds of those have the second layout.
 */
final class IdentityCipher implements IdentityIssuer {
    static final int KEY_SIZE = 16;
    private static final int IMSI_SIZE = 8;
    private static final int EXPIRY_AT = IMSI_SIZE + 1;
    private static final int EXPIRY_SIZE = 4;
    private static final Base64.Encoder BASE64URL = Base64.getUrlEncoder().withoutPadding();

    /** The last character has four bits to spare, which must be zero. */
    private static final Pattern BLOCK_IN_BASE64URL = Pattern.compile("[A-Za-z0-9_-]{21}[AQgw]");

    /** What an identity claims to be. Only its row can confirm one without an {@code expiry} of its own. */
    record Claim(Imsi imsi, EapMethod method, IdentityKind kind, Octets token, Optional<Instant> expiry) {}

    private final BlockCipher cipher;
    private final Clock clock;
    private final Duration pseudonymLifetime;
    private final Randomness randomness;

    IdentityCipher(Secret key, Clock clock, Duration pseudonymLifetime, Randomness randomness) {
        this.cipher = new BlockCipher(key);
        this.clock = clock;
        this.pseudonymLifetime = pseudonymLifetime;
        this.randomness = randomness;
    }

    @Override
    public Nai issue(EapMethod method, IdentityKind kind, Imsi imsi) {
        char digit = method.prefix(kind);
        Octets fields = Octets.concat(
                Bcd.encode(imsi.digits()).padTo(IMSI_SIZE, 0xff),
                kind == IdentityKind.PSEUDONYM
                        ? Octets.concat(Octets.of(digit), Octets.ofNumber(expirySeconds(), EXPIRY_SIZE))
                        : Octets.EMPTY);
        Octets block = Octets.concat(fields, randomness.next(Aes.BLOCK - fields.size()));
        return Nai.of(digit + BASE64URL.encodeToString(cipher.encrypt(block).toArray()));
    }

    /** Empty for an identity that was not made under this key. */
    Optional<Claim> read(Nai identity) {
        return token(identity).flatMap(token -> {
            Octets block = cipher.decrypt(token);
            EapMethod method = identity.method().orElseThrow();
            IdentityKind kind = identity.kind().orElseThrow();
            boolean hasExpiry = kind == IdentityKind.PSEUDONYM && !isHex(identity);
            if (hasExpiry && block.u8(IMSI_SIZE) != method.prefix(kind)) {
                return Optional.empty();
            }
            Optional<Instant> expiry = hasExpiry
                    ? Optional.of(Instant.ofEpochSecond(
                            block.slice(EXPIRY_AT, EXPIRY_AT + EXPIRY_SIZE).toNumber()))
                    : Optional.empty();
            return Imsi.parse(Bcd.decode(block.slice(0, IMSI_SIZE)))
                    .toOptional()
                    .map(imsi -> new Claim(imsi, method, kind, token, expiry));
        });
    }

    /** The encrypted block of a temporary identity. */
    static Optional<Octets> token(Nai identity) {
        if (identity.kind().filter(kind -> kind != IdentityKind.PERMANENT).isEmpty()) {
            return Optional.empty();
        }
        String text = identity.username().substring(1);
        if (isHex(identity)) {
            return Octets.parseHex(text, Aes.BLOCK).toOptional();
        }
        return BLOCK_IN_BASE64URL.matcher(text).matches()
                ? Optional.of(Octets.copyOf(Base64.getUrlDecoder().decode(text)))
                : Optional.empty();
    }

    private static boolean isHex(Nai identity) {
        return identity.username().length() == 1 + 2 * Aes.BLOCK;
    }

    /** Rounded up, so that a pseudonym never lasts less than its lifetime. */
    private long expirySeconds() {
        return clock.instant().plus(pseudonymLifetime).getEpochSecond() + 1;
    }
}
