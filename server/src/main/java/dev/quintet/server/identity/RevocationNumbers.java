package dev.quintet.server.identity;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the number to keep with a vector: any revocation of its subscriber that commits later has a higher one. Under load
 * that is a recent watermark, which serves every subscriber. Otherwise it is read for the one subscriber.
 */
final class RevocationNumbers implements AutoCloseable {
    /** As long as {@code aaa.withdraw} waits before it lets its transaction commit. */
    private static final long WATERMARK_LIFETIME = Duration.ofMillis(20).toNanos();

    private static final String SELECT = """
            SELECT imsi, number FROM aaa.revocation WHERE imsi = ANY (?)
            UNION ALL SELECT NULL, aaa.revocation_watermark()
            """;

    private record Watermark(long number, long readAt) {}

    private final GroupCommit<Imsi, Long> reads;
    private final LongSupplier nanoTime;
    private volatile @Nullable Watermark watermark;
    private volatile long lastCancellation;
    private volatile long lastRefresh;

    RevocationNumbers(Database database, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        lastCancellation = nanoTime.getAsLong();
        lastRefresh = lastCancellation;
        reads = new GroupCommit<>("revocation-reads", database, this::read);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // If the refresh fails, so does the next read.
    CompletableFuture<Long> current(Imsi imsi) {
        Watermark known = watermark;
        long now = nanoTime.getAsLong();
        if (known == null || now - known.readAt() >= WATERMARK_LIFETIME || known.readAt() - lastCancellation < 0) {
            lastRefresh = now;
            return reads.submit(imsi);
        }
        if (now - lastRefresh > WATERMARK_LIFETIME * 3 / 4) {
            lastRefresh = now;
            reads.submit(imsi);
        }
        return CompletableFuture.completedFuture(known.number());
    }

    /**
     * A cancellation commits without that wait. At another replica, a conversation that begins within the watermark's
     * lifetime therefore leaves no re-authentication context.
     */
    void onCancellation() {
        lastCancellation = nanoTime.getAsLong();
    }

    @Override
    public void close() {
        reads.close();
    }

    private List<Long> read(Connection connection, List<Imsi> imsis) throws SQLException {
        Map<String, Long> found = new HashMap<>();
        long readAt = nanoTime.getAsLong();
        connection.setAutoCommit(true);
        try (PreparedStatement select = connection.prepareStatement(SELECT)) {
            new Columns<>(select, imsis).text(Imsi::digits);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    String imsi = row.getString("imsi");
                    Long number = row.getObject("number", Long.class);
                    if (imsi != null) {
                        found.put(imsi, number);
                    } else if (number != null) {
                        watermark = new Watermark(number, readAt);
                    }
                }
            }
        }
        return imsis.stream().map(imsi -> found.getOrDefault(imsi.digits(), 0L)).toList();
    }
}
