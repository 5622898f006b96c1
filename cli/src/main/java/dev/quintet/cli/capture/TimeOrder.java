package dev.quintet.cli.capture;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Delays the work on each frame by two seconds of the capture, and does it in the order of time. A capture of several
 * interfaces is written in batches from each, and fragments need time to meet.
 */
final class TimeOrder {
    private static final long DELAY = 2 * Frame.SECOND;

    /** A step back beyond this is a clock that was set, or another capture that was appended. */
    private static final long MAX_DISORDER = 10 * Frame.SECOND;

    private static final int MAX_BYTES = 8 << 20;
    private static final int ENTRY_SIZE = 400;

    private record Entry(long nanos, long frame, int size, Runnable work) {}

    private final PriorityQueue<Entry> queue =
            new PriorityQueue<>(Comparator.comparingLong(Entry::nanos).thenComparingLong(Entry::frame));
    private long bytes;
    private long latest;

    /** Does the work that is due when a frame of this time is read. */
    void advance(long nanos) {
        if (nanos < latest - MAX_DISORDER) {
            drain();
        }
        latest = Math.max(latest, nanos);
        while (!queue.isEmpty() && (queue.element().nanos < nanos - DELAY || bytes > MAX_BYTES)) {
            runFirst();
        }
    }

    void add(Frame frame, Runnable work) {
        Entry entry = new Entry(frame.nanos(), frame.number(), frame.bytes().size() + ENTRY_SIZE, work);
        queue.add(entry);
        bytes += entry.size;
    }

    void drain() {
        while (!queue.isEmpty()) {
            runFirst();
        }
        latest = 0;
    }

    private void runFirst() {
        Entry first = queue.remove();
        bytes -= first.size;
        first.work.run();
    }
}
