package dev.quintet.service.postgres;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for another process to reach a state that it does not announce. */
final class Polling {
    private static final Duration STEP = Duration.ofMillis(20);

    interface Condition {
        boolean holds() throws IOException;
    }

    private Polling() {}

    static boolean until(Duration limit, Condition condition) throws IOException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.holds()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(STEP.toNanos());
        }
        return true;
    }
}
