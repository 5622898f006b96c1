package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.IdentityIssuer;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.DatabaseFailures;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;

/** The server's memory of pseudonyms and re-authentication contexts. A failure of the database is an event. */
public final class IdentityStore implements AutoCloseable {
    static final Duration LONGEST_LIFETIME = Duration.ofDays(3650);

    private static final Duration EXPIRY_PERIOD = Duration.ofMinutes(5);

    private static final String KEY_PLACE = "identity key";
    private static final Duration REVOCATION_RETRY_DELAY = Duration.ofSeconds(1);
    private static final int MAX_REVOCATIONS_OWED = 10_000;

    /** Revocations that the database has failed. */
    private final Set<Imsi> owed = ConcurrentHashMap.newKeySet();

    private final RecentIdentities recent;
    private final Clock clock;
    private final IdentityCipher cipher;
    private final GroupCommit<IdentityCipher.Claim, Event> reads;
    private final RevocationNumbers revocationNumbers;
    private final GroupCommit<Change, Written> writes;
    private final PeriodicTask expiry;
    private final PeriodicTask retries;

    public IdentityStore(
            Database database,
            MasterKey masterKey,
            Duration pseudonymLifetime,
            Duration reauthLifetime,
            Randomness randomness)
            throws SQLException {
        this.clock = database.clock();
        this.recent = new RecentIdentities(database.embedded());
        database.migrate("aaa");
        Sealer sealer = masterKey.unlock(database, "aaa");
        SealedContexts contexts = new SealedContexts(sealer);
        cipher = new IdentityCipher(keyOrNew(database, sealer, randomness), clock, pseudonymLifetime, randomness);
        reads = new GroupCommit<>("identity-reads", database, new IdentityReads(database.clock(), contexts));
        revocationNumbers = new RevocationNumbers(database, System::nanoTime);
        writes = new GroupCommit<>(
                "identity-writes", database, new IdentityWrites(database.clock(), contexts, reauthLifetime));
        expiry = new PeriodicTask("identity-expiry", database, EXPIRY_PERIOD, new IdentityExpiry(database));
        retries = new PeriodicTask("revocation-retries", database, REVOCATION_RETRY_DELAY, this::eraseOwed);
    }

    public IdentityIssuer issuer() {
        return cipher;
    }

    public CompletableFuture<Event> lookUp(Nai identity) {
        return cipher.read(identity)
                .map(this::lookUp)
                .orElseGet(() -> CompletableFuture.completedFuture(new Event.IdentityUnknown()));
    }

    private CompletableFuture<Event> lookUp(IdentityCipher.Claim claim) {
        Instant now = clock.instant();
        return claim.expiry()
                .<Event>map(
                        end -> now.isBefore(end) ? new Event.PseudonymKnown(claim.imsi()) : new Event.IdentityUnknown())
                .or(() -> recent.find(claim, now))
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> reads.submit(claim).exceptionally(IdentityStore::unavailable));
    }

    /** The IMSI that a temporary identity of ours hides, whether or not the identity is still valid. */
    public Optional<Imsi> claimedImsi(Nai identity) {
        return cipher.read(identity).map(IdentityCipher.Claim::imsi);
    }

    /**
     * Follows an HLR's cancellation: ends the subscriber's fast re-authentication in every method, also for a conversation
     * that has had its challenge. Pseudonyms stay. False means that the database failed, and that it will be tried again.
     */
    public CompletableFuture<Boolean> revoke(Imsi imsi) {
        recent.forgetContexts(imsi);
        return erase(imsi);
    }

    /** To be read before a vector is fetched. It fails if the database does: see {@link #unavailable}. */
    public CompletableFuture<Long> revocationNumber(Imsi imsi) {
        return revocationNumbers.current(imsi);
    }

    /** A full authentication gives the {@link #revocationNumber} of its vector. */
    public CompletableFuture<Event> store(Confirmation confirmation, long revocationNumber) {
        return writes.submit(new Change.Confirm(confirmation, revocationNumber)).handle((written, failure) -> {
            if (failure != null) {
                // It may have been committed all the same.
                recent.forgetContexts(confirmation.imsi());
                return unavailable(failure);
            }
            recent.follow(written);
            return written.refusal().<Event>map(Event.CallFailed::new).orElseGet(Event.Stored::new);
        });
    }

    @Override
    public void close() {
        expiry.close();
        retries.close();
        reads.close();
        revocationNumbers.close();
        writes.close();
    }

    private void eraseOwed() {
        List<CompletableFuture<Boolean>> attempts =
                List.copyOf(owed).stream().map(this::erase).toList();
        CompletableFuture.allOf(attempts.toArray(CompletableFuture<?>[]::new)).join();
    }

    private CompletableFuture<Boolean> erase(Imsi imsi) {
        owed.remove(imsi);
        return writes.submit(new Change.Revoke(imsi)).handle((written, failure) -> {
            if (failure == null) {
                recent.follow(written);
            } else if (owed.size() < MAX_REVOCATIONS_OWED) {
                owed.add(imsi);
            }
            revocationNumbers.onCancellation();
            return failure == null;
        });
    }

    /** Throws if the failure is a bug rather than the database's. */
    public static Event unavailable(Throwable failure) {
        boolean late = Failures.find(failure, TimeoutException.class).isPresent();
        if (!late && Failures.find(failure, SQLException.class).isEmpty()) {
            throw new IllegalStateException("the identity store failed, and not its database", failure);
        }
        String reason = late ? "it did not answer in time" : DatabaseFailures.reason(failure);
        String state = DatabaseFailures.isMissingPrivilege(failure) ? "refused" : "is not available";
        return new Event.CallFailed(
                Cause.STORE_UNAVAILABLE.because("The server's database " + state + ": " + reason + "."));
    }

    /** Servers that start together all end up with the key of whichever came first. */
    private static Secret keyOrNew(Database database, Sealer sealer, Randomness randomness) throws SQLException {
        try (Connection connection = database.pool().getConnection();
                PreparedStatement upsert = connection.prepareStatement(
                        "INSERT INTO aaa.identity_key (key) VALUES (?) ON CONFLICT (once) DO UPDATE SET once = true RETURNING key")) {
            upsert.setBytes(
                    1,
                    sealer.seal(new Secret(randomness.next(IdentityCipher.KEY_SIZE)), KEY_PLACE)
                            .toArray());
            try (ResultSet row = upsert.executeQuery()) {
                row.next();
                return sealer.open(Octets.copyOf(row.getBytes(1)), KEY_PLACE)
                        .orElseThrow(() -> new StartupException(
                                "The key in the table aaa.identity_key has been altered. Delete its row."));
            }
        }
    }
}
