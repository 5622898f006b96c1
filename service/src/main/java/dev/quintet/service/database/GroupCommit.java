package dev.quintet.service.database;

import dev.quintet.service.log.LogLimiter;
import dev.quintet.service.startup.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets concurrent requests share one transaction. A batch is whatever arrived while the last one was being committed,
 * so a lone request waits for no timer. A result is handed out only after its commit.
 */
public final class GroupCommit<I, O> implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(GroupCommit.class);
    private static final int MAX_BATCH = 512;
    private static final int MAX_WAITING = 50_000;

    /** Returns one result for each item, in order. It may be run again after a rollback. */
    public interface Work<I, O> {
        List<O> run(Connection connection, List<I> items) throws SQLException;
    }

    private record Entry<I, O>(I item, CompletableFuture<O> result) {}

    private final Database database;
    private final Work<I, O> work;
    private final BlockingQueue<Entry<I, O>> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final LogLimiter limiter;
    private final Thread thread;
    private volatile boolean closed;

    public GroupCommit(String name, Database database, Work<I, O> work) {
        this.database = database;
        this.work = work;
        this.limiter = new LogLimiter(log, database.clock(), Duration.ofSeconds(10), 3);
        this.thread = new Thread(this::serve, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Never blocks. The future fails if the database does, or takes longer than its time-out. */
    public CompletableFuture<O> submit(I item) {
        CompletableFuture<O> result = new CompletableFuture<>();
        if (!waiting.offer(new Entry<>(item, result))) {
            result.completeExceptionally(
                    new SQLException(MAX_WAITING + " requests are waiting for the database already"));
        }
        return result.orTimeout(database.timeout().toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }

    private void serve() {
        try {
            while (!closed) {
                List<Entry<I, O>> batch = new ArrayList<>(List.of(waiting.take()));
                waiting.drainTo(batch, MAX_BATCH - 1);
                commitOrFail(batch);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void commitOrFail(List<Entry<I, O>> batch) {
        try (Connection connection = database.pool().getConnection()) {
            connection.setNetworkTimeout(
                    Runnable::run, 2 * (int) database.timeout().toMillis());
            connection.setAutoCommit(false);
            commit(connection, batch);
        } catch (SQLException | RuntimeException e) {
            batch.forEach(entry -> entry.result().completeExceptionally(e));
            String reason = Failures.reason(e);
            if (!closed && limiter.admits(reason)) {
                log.warn("The database failed {}: {}", thread.getName(), reason);
            }
        }
    }

    /** A request that has been told of its time-out must leave no trace, so the rest are run again without it. */
    private void commit(Connection connection, List<Entry<I, O>> batch) throws SQLException {
        batch.removeIf(entry -> entry.result().isDone());
        while (!batch.isEmpty()) {
            List<O> results =
                    work.run(connection, batch.stream().map(Entry::item).toList());
            if (batch.removeIf(entry -> entry.result().isDone())) {
                connection.rollback();
                continue;
            }
            connection.commit();
            for (int i = 0; i < batch.size(); i++) {
                batch.get(i).result().complete(results.get(i));
            }
            return;
        }
    }
}
