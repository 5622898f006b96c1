package dev.quintet.service.database;

import dev.quintet.service.log.LogLimiter;
import dev.quintet.service.support.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets concurrent requests share one transaction. A batch is whatever arrived while the last one was being committed,
 * so a lone request waits for no timer. A result is handed out only after its commit.
 */
public final class GroupCommit<I, O> implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(GroupCommit.class);
    private static final int FEW = 4;
    private static final int MAX_BATCH = 512;
    private static final int MAX_WAITING = 50_000;
    private static final Duration IDLE = Duration.ofSeconds(1);
    private static final Duration SWEEP = Duration.ofMillis(50);

    /** Rows are found by primary key. Without this, PostgreSQL plans each batch anew, or keeps a scan from when the table was small. */
    private static final String ONE_PLAN =
            "SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off; SET enable_bitmapscan = off; SET enable_memoize = off";

    /**
     * Returns one result for each item, in order. It may be run again after a rollback. Work that needs just one statement
     * turns auto-commit on, which saves a round trip.
     */
    public interface Work<I, O> {
        List<O> run(Connection connection, List<I> items) throws SQLException;
    }

    private record Entry<I, O>(I item, long deadline, CompletableFuture<O> result) {}

    private final Database database;
    private final Work<I, O> work;
    private final BlockingQueue<Entry<I, O>> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final LogLimiter limiter;
    private final Thread thread;
    private final PeriodicTask timeouts;
    private volatile List<Entry<I, O>> running = List.of();
    private volatile boolean closed;

    public GroupCommit(String name, Database database, Work<I, O> work) {
        this.database = database;
        this.work = work;
        this.limiter = new LogLimiter(log, database.clock(), Duration.ofSeconds(10), 3);
        this.timeouts = new PeriodicTask("timeouts-" + name, database, SWEEP, this::expire);
        this.thread = new Thread(this::serve, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Never blocks. The future fails if the database does, or takes longer than its time-out. */
    public CompletableFuture<O> submit(I item) {
        CompletableFuture<O> result = new CompletableFuture<>();
        if (closed
                || !waiting.offer(
                        new Entry<>(item, System.nanoTime() + database.timeout().toNanos(), result))) {
            result.completeExceptionally(new SQLException(
                    closed
                            ? "the service is stopping"
                            : MAX_WAITING + " requests are waiting for the database already"));
        }
        return result;
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        timeouts.close();
        Stream.concat(running.stream(), waiting.stream())
                .forEach(entry -> entry.result().completeExceptionally(new SQLException("the service is stopping")));
    }

    private void expire() {
        long now = System.nanoTime();
        Stream.concat(running.stream(), waiting.stream())
                .takeWhile(entry -> now - entry.deadline() > 0)
                .forEach(entry -> entry.result().completeExceptionally(new TimeoutException()));
    }

    private void serve() {
        try {
            while (!closed) {
                running = batchFrom(waiting.take());
                serveUntilIdle();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serveUntilIdle() throws InterruptedException {
        try (Connection connection = database.pool().getConnection();
                Statement session = connection.createStatement()) {
            connection.setNetworkTimeout(
                    Runnable::run, 2 * (int) database.timeout().toMillis());
            // A statement that commits by itself must give up on a lock before its requests are told of their time-out.
            String settings =
                    ONE_PLAN + "; SET lock_timeout = " + database.timeout().toMillis() * 9 / 10;
            session.execute(settings);
            try {
                while (!running.isEmpty()) {
                    commit(connection, new ArrayList<>(running));
                    running = next();
                }
            } finally {
                reset(connection, session, settings);
            }
        } catch (SQLException | RuntimeException e) {
            if (!closed && limiter.admits(Failures.reason(e))) {
                DatabaseFailures.log(log, thread.getName(), e);
            }
            running.forEach(entry -> entry.result().completeExceptionally(e));
        }
    }

    private static void reset(Connection connection, Statement session, String settings) throws SQLException {
        if (!connection.isClosed()) {
            if (!connection.getAutoCommit()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
            session.execute(settings.replaceAll("SET (\\w+) = \\w+", "RESET $1"));
        }
    }

    private List<Entry<I, O>> next() throws InterruptedException {
        Entry<I, O> first = waiting.poll(IDLE.toMillis(), TimeUnit.MILLISECONDS);
        return first == null ? List.of() : batchFrom(first);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the hint.
    private List<Entry<I, O>> batchFrom(Entry<I, O> first) {
        List<Entry<I, O>> batch = new ArrayList<>(List.of(first));
        if (waiting.size() < FEW) {
            // This thread may have taken the core from a submitter that has more to hand in.
            Thread.yield();
        }
        waiting.drainTo(batch, MAX_BATCH - 1);
        return batch;
    }

    /** A request that has been told of its time-out must leave no trace, so the rest are run again without it. */
    private void commit(Connection connection, List<Entry<I, O>> batch) throws SQLException {
        batch.removeIf(entry -> entry.result().isDone());
        while (!batch.isEmpty()) {
            List<I> items = new ArrayList<>(batch.size());
            batch.forEach(entry -> items.add(entry.item()));
            connection.setAutoCommit(false);
            List<O> results = work.run(connection, items);
            if (results.size() != items.size()) {
                throw new IllegalStateException(results.size() + " results for " + items.size() + " items");
            }
            if (!connection.getAutoCommit()) {
                if (batch.removeIf(entry -> entry.result().isDone())) {
                    connection.rollback();
                    continue;
                }
                connection.commit();
            }
            for (int i = 0; i < batch.size(); i++) {
                batch.get(i).result().complete(results.get(i));
            }
            return;
        }
    }
}
