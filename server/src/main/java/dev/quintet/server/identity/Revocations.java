package dev.quintet.server.identity;

import dev.quintet.core.sim.Imsi;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts each subscriber's revocations, so that a conversation that began before one is known by its identity's stamp.
 * Subscribers share a fixed number of counters. At worst that costs another subscriber one full authentication.
 */
final class Revocations {
    private static final int COUNTERS = 1 << 16;

    private final AtomicIntegerArray counts = new AtomicIntegerArray(COUNTERS);

    void add(Imsi imsi) {
        counts.incrementAndGet(index(imsi));
    }

    /** One byte. */
    int stamp(Imsi imsi) {
        return counts.get(index(imsi)) & 0xff;
    }

    private static int index(Imsi imsi) {
        return (int) (Long.parseLong(imsi.digits()) % COUNTERS);
    }
}
