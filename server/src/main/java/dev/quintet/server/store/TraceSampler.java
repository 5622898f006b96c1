package dev.quintet.server.store;

import java.time.Clock;

/** Picks the first sessions of each second. */
final class TraceSampler {
    private final int perSecond;
    private final Clock clock;
    private long second;
    private int count;

    TraceSampler(int perSecond, Clock clock) {
        this.perSecond = perSecond;
        this.clock = clock;
    }

    boolean next() {
        long now = clock.millis() / 1000;
        count = now == second ? count + 1 : 1;
        second = now;
        return count <= perSecond;
    }
}
