package dev.quintet.service.sealing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-256-GCM. A sealed value is a salt, a random nonce, the ciphertext and the tag. The AES key is derived from the
 * salt, which changes now and then: one key may serve only 2^32 random nonces (SP 800-38D section 8.3), and a busy
 * server seals that many contexts in days.
 */
public final class Sealer {
    static final int KEY_SIZE = 32;

    private static final int ORIGIN_SIZE = 6;
    private static final int EPOCH_SIZE = 2;
    private static final int SALT_SIZE = ORIGIN_SIZE + EPOCH_SIZE;
    private static final int NONCE_SIZE = 12;
    private static final int HEADER_SIZE = SALT_SIZE + NONCE_SIZE;
    private static final int TAG_SIZE = 16;
    private static final long VALUES_PER_EPOCH = 1L << 30;
    private static final ThreadLocal<Cipher> GCM = ThreadLocal.withInitial(Sealer::newCipher);

    private record Derived(Octets salt, SecretKeySpec key) {}

    private final Secret key;
    private final Randomness randomness;
    private final Octets origin;
    private final AtomicLong sealedSoFar = new AtomicLong();

    /** Values that were sealed together are mostly opened together, and deriving costs more than the cipher. */
    private volatile Derived latest;

    Sealer(Secret key, Randomness randomness) {
        this.key = key;
        this.randomness = randomness;
        origin = randomness.next(ORIGIN_SIZE);
        latest = derive(key, origin.padTo(SALT_SIZE, 0));
    }

    /** A key for something other than sealing, which lasts as long as the database. */
    public Secret derive(String purpose) {
        return new Secret(Hash.SHA256.hmac(key, Octets.utf8("a key for the purpose " + purpose)));
    }

    /** {@code place} names where the value is kept, so that it cannot be opened anywhere else. */
    public Octets seal(Secret value, String place) {
        Octets epoch = Octets.ofNumber(sealedSoFar.getAndIncrement() / VALUES_PER_EPOCH, EPOCH_SIZE);
        Octets header = Octets.concat(origin, epoch, randomness.next(NONCE_SIZE));
        return Octets.concat(
                header, run(Cipher.ENCRYPT_MODE, header, place, value.reveal()).orElseThrow());
    }

    /** Empty if the value was sealed under another key or for another place, or has been altered. */
    public Optional<Secret> open(Octets sealed, String place) {
        return sealed.size() < HEADER_SIZE + TAG_SIZE
                ? Optional.empty()
                : run(Cipher.DECRYPT_MODE, sealed.slice(0, HEADER_SIZE), place, sealed.from(HEADER_SIZE))
                        .map(Secret::new);
    }

    private Optional<Octets> run(int mode, Octets header, String place, Octets input) {
        Cipher cipher = GCM.get();
        try {
            cipher.init(
                    mode,
                    keyFor(header.slice(0, SALT_SIZE)),
                    new GCMParameterSpec(Byte.SIZE * TAG_SIZE, header.toArray(), SALT_SIZE, NONCE_SIZE));
            cipher.updateAAD(place.getBytes(UTF_8));
            return Optional.of(Octets.copyOf(cipher.doFinal(input.toArray())));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM refused a well-formed key", e);
        }
    }

    private SecretKeySpec keyFor(Octets salt) {
        Derived derived = latest;
        if (!derived.salt().equals(salt)) {
            derived = derive(key, salt);
            latest = derived;
        }
        return derived.key();
    }

    private static Derived derive(Secret key, Octets salt) {
        return new Derived(salt, new SecretKeySpec(Hash.SHA256.hmac(key, salt).toArray(), "AES"));
    }

    private static Cipher newCipher() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM lacks AES-GCM", e);
        }
    }
}
