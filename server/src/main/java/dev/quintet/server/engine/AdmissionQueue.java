package dev.quintet.server.engine;

import dev.quintet.server.outcome.Drop;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Requests that would begin a conversation. Running conversations go first: each turn of the event loop admits only a few
 * new ones, and those that wait too long are dropped. The NAS then asks again, or asks another server.
 */
final class AdmissionQueue {
    private static final int PER_TURN = 32;
    private static final int MAX_WAITING = 8192;
    private static final Duration MAX_WAIT = Duration.ofMillis(500);

    /** A long queue absorbs bursts, but in lasting overload it only adds delay. So after a drop the time-out is shorter. */
    private static final Duration MAX_WAIT_IN_OVERLOAD = Duration.ofMillis(30);

    private static final Duration OVERLOAD_LASTS = Duration.ofMillis(250);

    private record Waiting(Runnable begin, Responder responder, long since) {}

    private final Queue<Waiting> queue = new ArrayDeque<>();
    private final EventLoop loop;
    private final BooleanSupplier hasRoom;
    private final LongSupplier nanoTime;
    private boolean turnIsDue;
    private long overloadEnd;

    AdmissionQueue(EventLoop loop, BooleanSupplier hasRoom, LongSupplier nanoTime) {
        this.loop = loop;
        this.hasRoom = hasRoom;
        this.nanoTime = nanoTime;
        this.overloadEnd = nanoTime.getAsLong();
    }

    void add(Runnable begin, Responder responder) {
        if (queue.size() >= MAX_WAITING) {
            shed(responder);
            return;
        }
        queue.add(new Waiting(begin, responder, nanoTime.getAsLong()));
        if (!turnIsDue) {
            turnIsDue = true;
            loop.execute(this::takeTurn);
        }
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs unless the loop stops.
    private void takeTurn() {
        long now = nanoTime.getAsLong();
        long oldest = now - (now - overloadEnd < 0 ? MAX_WAIT_IN_OVERLOAD : MAX_WAIT).toNanos();
        while (!queue.isEmpty() && queue.element().since() - oldest < 0) {
            shed(queue.remove().responder());
            overloadEnd = now + OVERLOAD_LASTS.toNanos();
        }
        try {
            for (int count = 0; count < PER_TURN && !queue.isEmpty() && hasRoom.getAsBoolean(); count++) {
                queue.remove().begin().run();
            }
        } finally {
            turnIsDue = !queue.isEmpty();
            if (turnIsDue) {
                // Unlike a plain task, a scheduled one lets the loop read its sockets first.
                loop.schedule(this::takeTurn, hasRoom.getAsBoolean() ? 0 : 1, TimeUnit.MILLISECONDS);
            }
        }
    }

    private void shed(Responder responder) {
        responder.drop(
                Drop.Reason.OVERLOADED,
                hasRoom.getAsBoolean()
                        ? "the server is overloaded, and finishes its running conversations first."
                        : "the server is overloaded: its running conversations are waiting for the HLR or the database.");
    }
}
