package dev.quintet.service.log;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;

/** Lets a bounded number of distinct lines through in each period, and says afterwards how many it held back. */
public final class LogLimiter {
    private final Logger log;
    private final Clock clock;
    private final Duration period;
    private final int maxLines;
    private final Set<Object> admitted = new HashSet<>();
    private Instant periodEnd = Instant.MIN;
    private long heldBack;

    public LogLimiter(Logger log, Clock clock, Duration period, int maxLines) {
        this.log = log;
        this.clock = clock;
        this.period = period;
        this.maxLines = maxLines;
    }

    /** Whether to write the line about {@code subject}. Equal subjects get one line in a period. */
    public synchronized boolean admits(Object subject) {
        Instant now = clock.instant();
        // A clock that was stepped back would otherwise stretch the period, and silence the log.
        if (!now.isBefore(periodEnd) || now.plus(period).isBefore(periodEnd)) {
            if (heldBack > 0) {
                log.info("{} similar lines were left out", heldBack);
            }
            admitted.clear();
            heldBack = 0;
            periodEnd = now.plus(period);
        }
        if (admitted.size() < maxLines && admitted.add(subject)) {
            return true;
        }
        heldBack++;
        return false;
    }
}
