package dev.quintet.service.database;

import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prevents a restore while services are running. Each service holds one advisory lock in shared mode, on a connection
 * of its own, and a restore needs that lock exclusively.
 */
public final class ServiceLock implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(ServiceLock.class);

    /** "Quintet" in ASCII. Every release must use the same. */
    private static final long KEY = 0x5175696e746574L;

    private static final Duration HEARTBEAT = Duration.ofMillis(500);
    private static final Duration REPLY_WAIT = Duration.ofSeconds(5);

    /** Any role may read the catalogue, but only one with USAGE on a schema may look a name up in it. */
    private static final String LAST_RESTORE = """
            SELECT coalesce(string_agg(obj_description(c.oid, 'pg_class'), '' ORDER BY n.nspname), '')
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relname = 'data_key' AND n.nspname IN ('aaa', 'hlr')""";

    private final DataSource unpooled;
    private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "service-lock");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable Connection holder;
    private @Nullable String lastRestore;
    private boolean warned;

    private ServiceLock(DataSource unpooled) {
        this.unpooled = unpooled;
    }

    /** For a service, before it reads its schema. The lock is taken again whenever its connection has been lost. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    static ServiceLock hold(DataSource unpooled) {
        ServiceLock lock = new ServiceLock(unpooled);
        try {
            if (!lock.acquire()) {
                throw new StartupException("A restore is writing to the database. Start again when it has finished.");
            }
        } catch (SQLException e) {
            // The migration comes next, and explains a database that cannot be used.
            log.debug("The service lock cannot be taken yet: {}", Failures.reason(e));
        }
        lock.heartbeat.scheduleWithFixedDelay(
                lock::renew, HEARTBEAT.toMillis(), HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS);
        return lock;
    }

    /** For a backup, until its transaction ends. False during a restore. */
    public static boolean tryShared(Connection transaction) throws SQLException {
        return tryLock(transaction, "pg_try_advisory_xact_lock_shared");
    }

    /** For a restore, until its transaction ends. False while anything else has the lock. */
    public static boolean tryExclusive(Connection transaction) throws SQLException {
        return tryLock(transaction, "pg_try_advisory_xact_lock");
    }

    /** Leaves a mark for a service that was cut off from the database during the restore, and so held no lock. */
    public static void markRestored(Connection transaction, String schema) throws SQLException {
        try (Statement statement = transaction.createStatement()) {
            statement.execute("COMMENT ON TABLE " + schema + ".data_key IS 'restore " + UUID.randomUUID() + "'");
        }
    }

    @Override
    public void close() {
        heartbeat.shutdown();
        release();
    }

    private boolean acquire() throws SQLException {
        Connection connection = unpooled.getConnection();
        holder = connection;
        boolean held = false;
        try {
            connection.setNetworkTimeout(Runnable::run, (int) REPLY_WAIT.toMillis());
            if (tryLock(connection, "pg_try_advisory_lock_shared")) {
                stopIfRestored(connection);
                held = !heartbeat.isShutdown();
            }
            return held;
        } finally {
            if (!held) {
                release();
            }
        }
    }

    private void renew() {
        try {
            Connection connection = holder;
            // After a failover, a restore would look for the lock on the new primary.
            if (connection == null || connection.isClosed() || !Readiness.takesWrites(connection)) {
                release();
                if (!acquire() && !heartbeat.isShutdown()) {
                    halt("A restore began while this service was cut off from the database.");
                }
            }
            warned = false;
        } catch (SQLException | RuntimeException e) {
            // An outage is logged elsewhere, by the code that needs the database.
            if (warned || DatabaseFailures.isOfConnection(e) || DatabaseFailures.isOfRestart(e)) {
                log.debug("The service lock cannot be taken again yet: {}", Failures.reason(e));
            } else {
                warned = true;
                log.warn(
                        "Cannot take the lock that keeps a restore from under this service: {}",
                        DatabaseFailures.reason(e));
            }
        }
    }

    private void stopIfRestored(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(LAST_RESTORE)) {
            row.next();
            String restore = row.getString(1);
            if (lastRestore != null && !lastRestore.equals(restore)) {
                halt("The database was restored while this service was cut off from it.");
            }
            lastRestore = restore;
        }
    }

    /**
     * Exits at once. This service has the replaced database's data keys, so whatever it sealed from now on could never
     * be opened.
     */
    private static void halt(String why) {
        log.error("{} Stopping: start it again.", why);
        // An orderly stop would go on writing.
        Runtime.getRuntime().halt(1);
    }

    private void release() {
        Connection connection = holder;
        holder = null;
        if (connection != null) {
            try {
                // Unlike close, this does not wait for a heartbeat that a frozen database holds up.
                connection.abort(Runnable::run);
            } catch (SQLException e) {
                log.debug("The service lock's connection did not close: {}", Failures.reason(e));
            }
        }
    }

    private static boolean tryLock(Connection connection, String function) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT " + function + "(" + KEY + ")")) {
            return row.next() && row.getBoolean(1);
        }
    }
}
