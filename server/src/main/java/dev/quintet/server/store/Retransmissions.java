package dev.quintet.server.store;

import dev.quintet.server.session.EapSession;
import dev.quintet.server.trace.TraceEvent;
import java.time.Clock;
import java.util.function.IntSupplier;

/** Tells the trace how often the NAS repeated a request, which shows a lost reply. */
final class Retransmissions {
    private Retransmissions() {}

    static EapSession traced(EapSession session, IntSupplier retransmissions, Clock clock) {
        int count = retransmissions.getAsInt();
        return count == 0
                ? session
                : session.traced(
                        new TraceEvent.Note(clock.instant(), "Retransmissions of the last request: " + count + "."));
    }
}
