package dev.quintet.server.radius;

import dev.quintet.server.outcome.Drop;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Requests that would begin a conversation. They get what time the running conversations leave, a few in each turn of the
 * event loop, and are shed in silence if they have to wait too long. The NAS then asks again, or asks another server.
 */
final class AdmissionQueue {
    private static final int PER_TURN = 32;
    private static final int MAX_WAITING = 8192;
    private static final Duration MAX_WAIT = Duration.ofMillis(500);

    /** A long queue is for bursts. In lasting overload it would only add delay, and begin a flood whenever a NAS pauses. */
    private static final Duration MAX_WAIT_IN_OVERLOAD = Duration.ofMillis(30);

    private static final Duration OVERLOAD_LASTS = Duration.ofMillis(250);

    private record Waiting(Request request, long since) {}

    private final Queue<Waiting> queue = new ArrayDeque<>();
    private final EventLoop loop;
    private final BooleanSupplier hasRoom;
    private final Consumer<Request> begin;
    private final LongSupplier nanoTime;
    private boolean turnIsDue;
    private long overloadEnd;

    AdmissionQueue(EventLoop loop, BooleanSupplier hasRoom, Consumer<Request> begin, LongSupplier nanoTime) {
        this.loop = loop;
        this.hasRoom = hasRoom;
        this.begin = begin;
        this.nanoTime = nanoTime;
        this.overloadEnd = nanoTime.getAsLong();
    }

    void add(Request request) {
        if (queue.size() >= MAX_WAITING) {
            shed(request);
            return;
        }
        queue.add(new Waiting(request, nanoTime.getAsLong()));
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
            shed(queue.remove().request());
            overloadEnd = now + OVERLOAD_LASTS.toNanos();
        }
        try {
            for (int count = 0; count < PER_TURN && !queue.isEmpty() && hasRoom.getAsBoolean(); count++) {
                begin.accept(queue.remove().request());
            }
        } finally {
            turnIsDue = !queue.isEmpty();
            if (turnIsDue) {
                // Unlike a plain task, a scheduled one lets the loop read its sockets first.
                loop.schedule(this::takeTurn, hasRoom.getAsBoolean() ? 0 : 1, TimeUnit.MILLISECONDS);
            }
        }
    }

    private void shed(Request request) {
        request.drop(
                Drop.Reason.OVERLOADED,
                hasRoom.getAsBoolean()
                        ? "the server is overloaded, and finishes its running conversations first."
                        : "the server is overloaded: its running conversations are waiting for the HLR or the database.");
    }
}
