package dev.quintet.service.sealing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-256-GCM under a schema's data key. A sealed value is a random salt, the ciphertext and the tag. Each value has a
 * key of its own, derived from its salt, because one GCM key may serve only 2^32 random nonces (SP 800-38D section 8.3)
 * and a busy server seals that many contexts in days.
 */
public final class Sealer {
    static final int KEY_SIZE = 32;

    private static final int SALT_SIZE = 16;
    private static final int NONCE_SIZE = 12;
    private static final int TAG_SIZE = 16;
    private static final ThreadLocal<Cipher> GCM = ThreadLocal.withInitial(Sealer::newCipher);

    private final Secret key;
    private final Randomness randomness;

    public Sealer(Secret key, Randomness randomness) {
        this.key = key;
        this.randomness = randomness;
    }

    /** A key for something other than sealing, which lasts as long as the database. */
    public Secret derive(String purpose) {
        return new Secret(Hash.SHA256.hmac(key, Octets.utf8("a key for the purpose " + purpose)));
    }

    /** {@code place} names where the value is kept, so that it cannot be opened anywhere else. */
    public Octets seal(Secret value, String place) {
        Octets salt = randomness.next(SALT_SIZE);
        return Octets.concat(
                salt, run(Cipher.ENCRYPT_MODE, salt, place, value.reveal()).orElseThrow());
    }

    /** Empty if the value was sealed under another key or for another place, or has been altered. */
    public Optional<Secret> open(Octets sealed, String place) {
        return sealed.size() < SALT_SIZE + TAG_SIZE
                ? Optional.empty()
                : run(Cipher.DECRYPT_MODE, sealed.slice(0, SALT_SIZE), place, sealed.from(SALT_SIZE))
                        .map(Secret::new);
    }

    private Optional<Octets> run(int mode, Octets salt, String place, Octets input) {
        Cipher cipher = GCM.get();
        try {
            cipher.init(
                    mode,
                    new SecretKeySpec(Hash.SHA256.hmac(key, salt).toArray(), "AES"),
                    new GCMParameterSpec(Byte.SIZE * TAG_SIZE, salt.toArray(), 0, NONCE_SIZE));
            cipher.updateAAD(place.getBytes(UTF_8));
            return Optional.of(Octets.copyOf(cipher.doFinal(input.toArray())));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM refused a well-formed key", e);
        }
    }

    private static Cipher newCipher() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM lacks AES-GCM", e);
        }
    }
}
