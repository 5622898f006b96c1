package dev.quintet.server.history;

import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.log.LogLimiter;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.radius.AttributeDictionary;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes outcomes and drops from the event loop, and writes them behind. While the database is away they wait, up to a limit. */
public final class Recorder implements Outcome.Listener, Drop.Listener, AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Recorder.class);
    private static final Duration PERIOD = Duration.ofMillis(100);
    private static final int MAX_WAITING = 20_000;
    private static final int MAX_BATCH = 2000;

    record Item(Outcome outcome, boolean traced) {}

    private final Database database;
    private final HistorySettings settings;
    private final AttributeDictionary dictionary;
    private final BlockingQueue<Item> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final List<Item> batch = new ArrayList<>();
    private final DropTally drops = new DropTally();
    private final Counter lost;
    private final Counter untraced;
    private final LogLimiter limiter;
    private final PeriodicTask writer;
    private long second;
    private int tracedThisSecond;

    Recorder(Database database, HistorySettings settings, AttributeDictionary dictionary, MeterRegistry meters) {
        this.database = database;
        this.settings = settings;
        this.dictionary = dictionary;
        lost = meters.counter("quintet.history.lost");
        untraced = meters.counter("quintet.history.untraced");
        limiter = new LogLimiter(log, database.clock(), Duration.ofSeconds(10), 1);
        writer = new PeriodicTask("history", database, PERIOD, this::flush);
    }

    @Override
    public void on(Outcome outcome) {
        if (settings.enabled() && !waiting.offer(item(outcome))) {
            lost.increment();
            if (limiter.admits(this)) {
                log.warn(
                        "{} outcomes are waiting for the database, so further ones are left out of the history.",
                        MAX_WAITING);
            }
        }
    }

    @Override
    public void on(Drop drop) {
        if (settings.enabled() && !drops.add(drop, database.clock().instant())) {
            lost.increment();
        }
    }

    public long lost() {
        return (long) lost.count();
    }

    public long untraced() {
        return (long) untraced.count();
    }

    @Override
    public void close() {
        writer.close();
        try {
            flush();
        } catch (SQLException e) {
            log.warn(
                    "The last {} outcomes are not in the history: {}",
                    batch.size() + waiting.size(),
                    Failures.reason(e));
        }
    }

    /** Drops an unsampled trace at once: it is most of an outcome's size, and would lengthen GC pauses. */
    private Item item(Outcome outcome) {
        return outcome.failure().isPresent() || outcome.session().faultRun().isPresent() || isSampled(outcome)
                ? new Item(outcome, true)
                : new Item(outcome.withoutTrace(), false);
    }

    private boolean isSampled(Outcome outcome) {
        long now = outcome.id().time().getEpochSecond();
        tracedThisSecond = now == second ? tracedThisSecond : 0;
        second = now;
        if (tracedThisSecond >= settings.tracesPerSecond()
                || outcome.session().trace().hasGap()) {
            untraced.increment();
            return false;
        }
        tracedThisSecond++;
        return true;
    }

    private synchronized void flush() throws SQLException {
        drops.flush(database);
        boolean more = true;
        while (more) {
            waiting.drainTo(batch, MAX_BATCH - batch.size());
            more = batch.size() == MAX_BATCH;
            if (!batch.isEmpty()) {
                HistoryBatch.write(database, batch, dictionary);
                batch.clear();
            }
        }
    }
}
