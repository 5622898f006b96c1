package dev.quintet.server.trace;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of a conversation, newest first. It stops growing at a limit, and says so. */
public record TraceBuffer(
        @Nullable TraceBuffer earlier, @Nullable TraceEvent last, int size) {
    public static final TraceBuffer EMPTY = new TraceBuffer(null, null, 0);

    private static final int MAX_SIZE = 16 * 1024;
    private static final int EVENT_SIZE = 100;
    private static final String GAP =
            "The earlier rounds are missing: replicas share only a sample of traces. See quintet.history.traces-per-second.";

    /** The first event of a trace whose earlier rounds were not kept. */
    public static TraceEvent gap(Instant time) {
        return new TraceEvent.Note(time, GAP);
    }

    public boolean hasGap() {
        return (last instanceof TraceEvent.Note note && note.text().equals(GAP))
                || (earlier != null && earlier.hasGap());
    }

    public TraceBuffer plus(TraceEvent event) {
        if (size > MAX_SIZE) {
            return this;
        }
        int grown = size
                + EVENT_SIZE
                + (event instanceof TraceEvent.Packet packet ? packet.radius().size() : 0);
        return new TraceBuffer(
                this,
                grown > MAX_SIZE
                        ? new TraceEvent.Note(
                                event.time(), "The trace ends here, at its limit of " + MAX_SIZE / 1024 + " KiB.")
                        : event,
                grown);
    }

    public boolean isEmpty() {
        return last == null;
    }

    /** Oldest first. */
    public List<TraceEvent> events() {
        List<TraceEvent> events = new ArrayList<>();
        for (TraceBuffer trace = this; trace != null && trace.last != null; trace = trace.earlier) {
            events.add(trace.last);
        }
        Collections.reverse(events);
        return events;
    }
}
