package dev.quintet.wire.net;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Holds a sender of requests back to the pace of their answers. */
public final class Window {
    private static final int SIZE = 1000;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Semaphore places = new Semaphore(SIZE);

    /** Blocks until there is room for one more request. False if the other end has stopped answering. */
    public boolean enter() {
        try {
            return places.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    public void leave() {
        if (places.availablePermits() < SIZE) {
            places.release();
        }
    }
}
