package dev.quintet.server.privacy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.privacy.EncryptedIdentity;
import dev.quintet.core.privacy.Oaep;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import java.security.PrivateKey;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Decrypts identities. Anybody near an access point can ask for that, so it has half the cores at most, and a bounded
 * queue. The history tells the failures apart; the peer gets 16384 for all but a key that it must replace.
 */
public final class Decryptor implements AutoCloseable {

    private final KeyRing ring;
    private final Clock clock;
    private final ExecutorService workers;

    Decryptor(KeyRing ring, Clock clock, ExecutorService workers) {
        this.ring = ring;
        this.clock = clock;
        this.workers = workers;
    }

    /** The threads start with the first encrypted identity. */
    static ExecutorService workers(int threads, int maxPending) {
        return new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(maxPending), task -> {
                    Thread thread = new Thread(task, "imsi-decryption");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** The future never fails. */
    public CompletableFuture<Event> decrypt(Nai identity) {
        return EncryptedIdentity.parse(identity)
                .fold(
                        this::decrypt,
                        problem -> refuse(Cause.UNDECRYPTABLE_IDENTITY.because(
                                "The identity begins as an encrypted one, but " + problem + ".")));
    }

    @Override
    public void close() {
        workers.shutdown();
    }

    private CompletableFuture<Event> decrypt(EncryptedIdentity identity) {
        Optional<PrivacyKey> found = ring.find(identity.keyIdentifier());
        if (found.isEmpty()) {
            return refuse(Cause.UNKNOWN_KEY_IDENTIFIER.because(explainUnknown(identity.keyIdentifier())));
        }
        PrivacyKey key = found.get();
        Optional<String> obsolescence = key.obsolescence(clock.instant());
        if (obsolescence.isPresent()) {
            return refuse(Cause.RETIRED_KEY.because("The identity is encrypted for the key of quintet." + key.setting()
                    + ", which " + obsolescence.get() + ". The peer was told to replace its certificate."));
        }
        try {
            return CompletableFuture.supplyAsync(() -> open(identity.ciphertext(), key), workers);
        } catch (RejectedExecutionException full) {
            return refuse(Cause.OVERLOADED.because(
                    "As many encrypted identities as quintet.privacy.max-pending allows are waiting to be decrypted."));
        }
    }

    private static Event open(Octets ciphertext, PrivacyKey key) {
        PrivateKey secret = key.pem().flatMap(RsaPem::privateKey).orElseThrow();
        Optional<Nai> plaintext = Oaep.decrypt(secret, ciphertext).map(Nai::new).map(Nai::withoutTrailingNuls);
        if (plaintext.isEmpty()) {
            return undecryptable(key);
        }
        return plaintext.get().imsi().isPresent()
                ? new Event.Decrypted(plaintext.get())
                : new Event.CallFailed(
                        Cause.BAD_IDENTITY.because(
                                "The identity decrypts, but not to a permanent one: the method's digit, the IMSI, and perhaps a realm."));
    }

    private static Event undecryptable(PrivacyKey key) {
        return new Event.CallFailed(
                Cause.UNDECRYPTABLE_IDENTITY.because(
                        "The identity does not decrypt with the key of quintet." + key.setting()
                                + ". Check that the peer has that key's certificate, and uses RSA-OAEP with SHA-256 as the hash and in MGF1."));
    }

    private String explainUnknown(String identifier) {
        if (ring.keys().isEmpty()) {
            return "The identity is encrypted, and this server has no key. Set quintet.privacy.key-file.";
        }
        return identifier.isEmpty()
                ? "The encrypted identity has no key identifier, and quintet.privacy.key-file is not set."
                : "The identity is encrypted for the key \""
                        + Octets.fromLatin1(identifier).printable()
                        + "\", which this server does not have. To make the peer fetch a new one, list it in quintet.privacy.keys as retired.";
    }

    private static CompletableFuture<Event> refuse(Failure failure) {
        return CompletableFuture.completedFuture(new Event.CallFailed(failure));
    }
}
