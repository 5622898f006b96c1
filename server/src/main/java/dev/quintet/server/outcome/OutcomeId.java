package dev.quintet.server.outcome;

import dev.quintet.core.bytes.Parsed;
import java.time.Instant;

/** A conversation's id: the millisecond at which it ended, the number of its server, and a count. */
public record OutcomeId(long value) {
    private static final int COUNT_BITS = 10;
    private static final int TIME_SHIFT = 10 + COUNT_BITS;

    /** Hands out ids, which rise unless the clock is stepped back by more than a second. One thread at a time may use it. */
    public static final class Source {
        private static final long MAX_STALL_MILLIS = 1000;
        private static final int COUNTS_APART = 64;

        private final long server;
        private long lastReading;
        private long millis;
        private int firstCount;
        private int count;

        public Source(int serverNumber) {
            server = (long) serverNumber << COUNT_BITS;
        }

        public OutcomeId next(Instant now) {
            long reading = now.toEpochMilli();
            if (reading < lastReading - MAX_STALL_MILLIS) {
                // The clock went back. The count starts at another offset, so that ids do not repeat.
                firstCount = (firstCount + COUNTS_APART) % (1 << COUNT_BITS);
                millis = 0;
            }
            lastReading = reading;
            if (reading > millis || ++count == 1 << COUNT_BITS) {
                millis = Math.max(millis + 1, reading);
                count = firstCount;
            }
            return new OutcomeId(millis << TIME_SHIFT | server | count);
        }
    }

    public static OutcomeId firstAt(Instant time) {
        return new OutcomeId(time.toEpochMilli() << TIME_SHIFT);
    }

    public static Parsed<OutcomeId> parse(String text) {
        return text.matches("[0-9a-z]{1,12}")
                ? Parsed.ok(new OutcomeId(Long.parseLong(text, Character.MAX_RADIX)))
                : Parsed.malformed("must be an id from the history: up to 12 digits and small letters");
    }

    public Instant time() {
        return Instant.ofEpochMilli(value >>> TIME_SHIFT);
    }

    @Override
    public String toString() {
        return Long.toString(value, Character.MAX_RADIX);
    }
}
