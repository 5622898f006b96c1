package dev.quintet.service.database;

import dev.quintet.service.log.LogLimiter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Database work that is done again and again on a thread of its own. A failure is logged now and then, and stops nothing. */
public final class PeriodicTask implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(PeriodicTask.class);

    public interface Task {
        void run() throws SQLException;
    }

    private final ScheduledExecutorService thread;

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    public PeriodicTask(String name, Database database, Duration period, Task task) {
        LogLimiter limiter = new LogLimiter(log, database.clock(), Duration.ofMinutes(1), 1);
        thread = Executors.newSingleThreadScheduledExecutor(work -> {
            Thread daemon = new Thread(work, name);
            daemon.setDaemon(true);
            return daemon;
        });
        thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        task.run();
                    } catch (SQLException | RuntimeException e) {
                        if (!thread.isShutdown() && limiter.admits(name)) {
                            DatabaseFailures.log(log, name, e);
                        }
                    }
                },
                period.toMillis(),
                period.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** Lets a run that has begun finish, within reason. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(3, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
