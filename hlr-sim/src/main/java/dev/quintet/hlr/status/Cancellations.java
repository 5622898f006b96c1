package dev.quintet.hlr.status;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.service.log.LogLimiter;
import dev.quintet.service.support.Failures;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries withdrawals to every HLR on the database. They wait in a table and NOTIFY only rings the bell, so neither a
 * lost connection nor a slow listener loses one, and a million of them need no memory.
 */
public final class Cancellations implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Cancellations.class);
    private static final Duration RETRY_DELAY = Duration.ofMillis(500);

    /** The table is read this often without a bell too, which finds a dead connection and suits a pooler. */
    private static final Duration POLL_PERIOD = Duration.ofSeconds(5);

    /** The lock makes ids become visible in order, so that a reader need remember only the last. */
    private static final String PREPARE = """
            LOCK TABLE hlr.withdrawal IN EXCLUSIVE MODE;
            DELETE FROM hlr.withdrawal WHERE made < now() - interval '1 day';
            NOTIFY withdrawal
            """;

    private final Database database;
    private final List<Consumer<Cancellation>> listeners = new CopyOnWriteArrayList<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final LogLimiter limiter;
    private final Thread thread = new Thread(this::serve, "withdrawals");
    private volatile @Nullable Connection listening;
    private long lastId;

    public Cancellations(Database database) throws SQLException {
        this.database = database;
        this.limiter = new LogLimiter(log, database.clock(), Duration.ofMinutes(1), 3);
        try (Connection connection = database.pool().getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT coalesce(max(id), 0) FROM hlr.withdrawal")) {
            row.next();
            lastId = row.getLong(1);
        }
        thread.setDaemon(true);
        thread.start();
    }

    /** Listeners hear of it when the caller's transaction commits. Other announcements wait until then, so do it last. */
    public static void announce(Connection connection, Cancellation.Reason reason, List<Imsi> imsis)
            throws SQLException {
        if (imsis.isEmpty()) {
            return;
        }
        try (Statement prepare = connection.createStatement();
                PreparedStatement insert =
                        connection.prepareStatement("INSERT INTO hlr.withdrawal (imsis, reason) VALUES (?, ?)")) {
            prepare.execute(PREPARE);
            SharedRevocations.revoke(connection, reason, imsis);
            for (int from = 0; from < imsis.size(); from += Cancellation.MAX_SIZE) {
                new Columns<>(insert, imsis.subList(from, Math.min(imsis.size(), from + Cancellation.MAX_SIZE)))
                        .text(Imsi::digits);
                insert.setString(2, reason.name());
                insert.executeUpdate();
            }
        }
    }

    /** The listener is called on one thread, in order. It may block for a bounded time, to slow a flood down. */
    public void subscribe(Consumer<Cancellation> listener) {
        listeners.add(listener);
    }

    @Override
    public void close() throws SQLException {
        closed.countDown();
        thread.interrupt();
        Connection connection = listening;
        if (connection != null) {
            connection.abort(Runnable::run);
        }
    }

    private void serve() {
        try {
            do {
                listenUntilFailure();
            } while (!closed.await(RETRY_DELAY.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listenUntilFailure() {
        try (Connection connection = database.pool().getConnection();
                Statement statement = connection.createStatement()) {
            listening = connection;
            connection.setNetworkTimeout(
                    Runnable::run, 2 * (int) database.timeout().toMillis());
            statement.execute("LISTEN withdrawal");
            while (closed.getCount() > 0) {
                if (!deliverNext(connection)) {
                    connection.unwrap(PGConnection.class).getNotifications((int) POLL_PERIOD.toMillis());
                }
            }
        } catch (SQLException e) {
            if (closed.getCount() > 0 && limiter.admits(Cancellations.class)) {
                log.warn("News of barred subscribers waits for the database: {}", Failures.reason(e));
            }
        } finally {
            listening = null;
        }
    }

    private boolean deliverNext(Connection connection) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(
                "SELECT id, reason, imsis FROM hlr.withdrawal WHERE id > ? ORDER BY id LIMIT 1")) {
            select.setLong(1, lastId);
            try (ResultSet row = select.executeQuery()) {
                if (!row.next()) {
                    return false;
                }
                lastId = row.getLong("id");
                deliver(new Cancellation(
                        Cancellation.Reason.valueOf(row.getString("reason")),
                        Stream.of((String[]) row.getArray("imsis").getArray())
                                .map(Imsi::new)
                                .toList()));
                return true;
            }
        }
    }

    private void deliver(Cancellation cancellation) {
        for (Consumer<Cancellation> listener : listeners) {
            try {
                listener.accept(cancellation);
            } catch (RuntimeException e) {
                log.error("A listener failed to pass a withdrawal on", e);
            }
        }
    }
}
