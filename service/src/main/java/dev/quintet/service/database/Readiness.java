package dev.quintet.service.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Whether the database takes writes. The query runs on another thread, so a frozen database cannot block a probe. */
final class Readiness implements HealthIndicator {
    private static final Duration PATIENCE = Duration.ofMillis(1500);

    private final Pools pools;

    /** Concurrent probes share one query. */
    private CompletableFuture<Boolean> query = CompletableFuture.completedFuture(false);

    Readiness(Pools pools) {
        this.pools = pools;
    }

    @Override
    public Health health() {
        boolean writable = ask().copy()
                .completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        return (writable ? Health.up() : Health.down()).build();
    }

    static boolean takesWrites(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SHOW transaction_read_only")) {
            return row.next() && row.getString(1).equals("off");
        }
    }

    private synchronized CompletableFuture<Boolean> ask() {
        if (query.isDone()) {
            query = CompletableFuture.supplyAsync(this::isWritable, task -> {
                Thread thread = new Thread(task, "readiness");
                thread.setDaemon(true);
                thread.start();
            });
        }
        return query;
    }

    private boolean isWritable() {
        try (Connection connection = pools.getConnection()) {
            connection.setNetworkTimeout(Runnable::run, (int) PATIENCE.toMillis());
            if (takesWrites(connection)) {
                return true;
            }
            pools.reconnect();
            return false;
        } catch (SQLException loggedByThoseWhoNeedTheDatabase) {
            return false;
        }
    }
}
