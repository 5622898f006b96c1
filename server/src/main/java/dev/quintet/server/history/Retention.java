package dev.quintet.server.history;

import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.service.database.ClockSteps;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Keeps the history within its age and size. What is dated in the future does not count until its time, or it would pass for
 * the newest and push out all that comes after a step back of the clock.
 */
record Retention(Database database, HistorySettings settings) implements PeriodicTask.Task {
    static final Duration PERIOD = Duration.ofSeconds(10);
    static final Duration ACTIVITY_AGE = Duration.ofDays(1);
    static final int SLICE = 1000;
    private static final Duration PAUSE = Duration.ofMillis(10);

    @Override
    public void run() {
        JdbcClient sql = JdbcClient.create(database.pool());
        Instant now = database.clock().instant();
        Instant oldest = now.minus(settings.maxAge());
        Instant future = ClockSteps.futureFrom(now);
        long firstKept = Math.max(OutcomeId.firstAt(oldest).value(), firstWithinCount(sql, future));
        removeBefore(sql, firstKept);
        sql.sql("""
                DELETE FROM aaa.trace WHERE id <= greatest(?, (
                    SELECT id FROM (SELECT id, sum(size) OVER (ORDER BY id DESC) AS newer FROM aaa.trace WHERE id < ?) AS sizes
                    WHERE newer > ? LIMIT 1))
                """)
                .params(
                        firstKept - 1,
                        OutcomeId.firstAt(future).value(),
                        settings.maxTraceSize().toBytes())
                .update();
        sql.sql("DELETE FROM aaa.activity WHERE second < ?")
                .param(Math.max(oldest.getEpochSecond(), now.minus(ACTIVITY_AGE).getEpochSecond()))
                .update();
        sql.sql(
                        "DELETE FROM aaa.dropped WHERE last_seen < to_timestamp(?) OR ctid IN (SELECT ctid FROM aaa.dropped ORDER BY last_seen > to_timestamp(?), last_seen DESC OFFSET ?)")
                .params(oldest.getEpochSecond(), future.getEpochSecond(), DropTally.MAX_SOURCES)
                .update();
    }

    /** In slices: one long DELETE delays the running authentications, and may read the whole table. */
    private static void removeBefore(JdbcClient sql, long firstKept) {
        long from = sql.sql("SELECT id FROM aaa.authentication ORDER BY id LIMIT 1")
                .query(Long.class)
                .optional()
                .orElse(firstKept);
        while (from < firstKept) {
            long until = sql.sql("SELECT id FROM aaa.authentication WHERE id >= ? ORDER BY id OFFSET ? LIMIT 1")
                    .params(from, SLICE)
                    .query(Long.class)
                    .optional()
                    .filter(id -> id < firstKept)
                    .orElse(firstKept);
            sql.sql("DELETE FROM aaa.authentication WHERE id >= ? AND id < ?")
                    .params(from, until)
                    .update();
            from = until;
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    /** The activity's totals count the newest entries, so that only those of one step have to be walked. */
    private long firstWithinCount(JdbcClient sql, Instant future) {
        Counted newest = sql.sql("""
                        SELECT second, entries FROM (
                            SELECT second, sum(sum(count)) OVER (ORDER BY second DESC) AS entries
                            FROM aaa.activity WHERE second < ? GROUP BY second
                        ) AS totals WHERE entries < ? ORDER BY second LIMIT 1
                        """)
                .params(future.getEpochSecond(), settings.maxEntries())
                .query((row, number) -> new Counted(
                        OutcomeId.firstAt(Instant.ofEpochSecond(row.getLong(1))).value(), row.getLong(2)))
                .optional()
                .orElse(new Counted(OutcomeId.firstAt(future).value(), 0));
        return sql.sql("SELECT id FROM aaa.authentication WHERE id < ? ORDER BY id DESC OFFSET ? LIMIT 1")
                .params(newest.firstId(), settings.maxEntries() - 1 - newest.entries())
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    private record Counted(long firstId, long entries) {}
}
