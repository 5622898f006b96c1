package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Confirmation;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.conversation.IdentityIssuer;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.startup.Failures;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The server's memory of pseudonyms and re-authentication contexts. Its futures never fail: a failure is an event. */
public final class IdentityStore implements AutoCloseable {
    private static final Duration EXPIRY_PERIOD = Duration.ofMinutes(5);

    private final IdentityCipher cipher;
    private final GroupCommit<IdentityCipher.Claim, Event> reads;
    private final GroupCommit<Confirmation, Boolean> writes;
    private final ScheduledExecutorService expiry =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("identity-expiry", true));

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    public IdentityStore(Database database, Duration pseudonymLifetime, Duration reauthLifetime, Randomness randomness)
            throws SQLException {
        database.migrate("aaa");
        cipher = new IdentityCipher(keyOrNew(database, randomness), randomness);
        reads = new GroupCommit<>("identity-reads", database, new IdentityReads(database.clock()));
        writes = new GroupCommit<>(
                "identity-writes", database, new IdentityWrites(database.clock(), pseudonymLifetime, reauthLifetime));
        expiry.scheduleWithFixedDelay(
                new IdentityExpiry(database), EXPIRY_PERIOD.toSeconds(), EXPIRY_PERIOD.toSeconds(), TimeUnit.SECONDS);
    }

    public IdentityIssuer issuer() {
        return cipher;
    }

    public Optional<Imsi> claimedImsi(Nai identity) {
        return cipher.read(identity).map(IdentityCipher.Claim::imsi);
    }

    public CompletableFuture<Event> lookUp(Nai identity) {
        return cipher.read(identity)
                .map(claim -> reads.submit(claim).exceptionally(IdentityStore::unavailable))
                .orElseGet(() -> CompletableFuture.completedFuture(new Event.IdentityUnknown()));
    }

    public CompletableFuture<Event> store(Confirmation confirmation) {
        return writes.submit(confirmation)
                .<Event>thenApply(stored -> stored
                        ? new Event.Stored()
                        : new Event.ErrandFailed(Cause.BAD_IDENTITY.because(
                                "Another conversation spent or replaced this re-authentication identity first.")))
                .exceptionally(IdentityStore::unavailable);
    }

    @Override
    public void close() {
        expiry.shutdownNow();
        reads.close();
        writes.close();
    }

    private static Event unavailable(Throwable failure) {
        String reason = Failures.find(failure, TimeoutException.class).isPresent()
                ? "it did not answer in time"
                : Failures.reason(failure);
        return new Event.ErrandFailed(
                Cause.STORE_UNAVAILABLE.because("The server's database is not available: " + reason + "."));
    }

    /** Servers that start together all end up with the key of whichever came first. */
    private static Secret keyOrNew(Database database, Randomness randomness) throws SQLException {
        try (Connection connection = database.pool().getConnection();
                PreparedStatement upsert = connection.prepareStatement(
                        "INSERT INTO aaa.identity_key (key) VALUES (?) ON CONFLICT (once) DO UPDATE SET once = true RETURNING key")) {
            upsert.setBytes(1, randomness.next(IdentityCipher.KEY_SIZE).toArray());
            try (ResultSet row = upsert.executeQuery()) {
                row.next();
                return new Secret(Octets.copyOf(row.getBytes(1)));
            }
        }
    }
}
