package dev.quintet.service.database;

import java.time.Duration;
import java.time.Instant;

/** A row that is dated in the future was written before the clock was stepped back, and so is older than it looks. */
public final class ClockSteps {
    /** How far the clocks of replicas may differ. */
    private static final Duration SKEW = Duration.ofSeconds(5);

    private ClockSteps() {}

    public static Instant futureFrom(Instant now) {
        return now.plus(SKEW);
    }
}
