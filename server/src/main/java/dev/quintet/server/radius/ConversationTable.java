package dev.quintet.server.radius;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.radius.client.Client;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.store.ConversationSettings;
import dev.quintet.server.trace.TraceEvent;
import dev.quintet.wire.radius.RadiusAttribute;
import java.time.Clock;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The running conversations of this server by their State attribute, oldest first. */
final class ConversationTable implements Conversations {
    static final int STATE_SIZE = 16;

    private static final class Slot {
        final Client client;
        final long deadline;

        /** Null while a request holds it, which ends within the time-outs of its errands. */
        @Nullable
        EapSession session;

        ReplyCache.Entry lastRequest;

        Slot(Request first, long deadline) {
            this.client = first.client();
            this.lastRequest = first.cached();
            this.deadline = deadline;
        }
    }

    private final Map<Octets, Slot> slots = new LinkedHashMap<>();
    private final ConversationSettings limits;
    private final Randomness randomness;
    private final Clock clock;

    ConversationTable(ConversationSettings limits, Randomness randomness, Clock clock) {
        this.limits = limits;
        this.randomness = randomness;
        this.clock = clock;
    }

    @Override
    public void take(Request request, boolean mayOpen, LookupCallback callback) {
        Octets state = request.packet().find(RadiusAttribute.STATE).orElse(Octets.EMPTY);
        Slot slot = slots.get(state);
        if (slot != null && !mayOpen && !slot.client.equals(request.client())) {
            callback.onObstacle(LookupFailure.OTHER_CLIENT);
        } else if (slot == null || !slot.client.equals(request.client())) {
            open(request, mayOpen, callback);
        } else if (slot.session == null) {
            callback.onObstacle(LookupFailure.BUSY);
        } else {
            EapSession session = withRepeats(slot.session, slot);
            slot.session = null;
            slot.lastRequest = request.cached();
            callback.onLease(new Lease(state, Optional.of(session), 0));
        }
    }

    @Override
    public void release(
            Lease lease, Request request, Optional<EapSession> next, Optional<Octets> reply, Consumer<Boolean> then) {
        if (next.isPresent()) {
            requireNonNull(slots.get(lease.state())).session = next.get();
        } else {
            slots.remove(lease.state());
        }
        then.accept(true);
    }

    @Override
    public void expire(Consumer<EapSession> overdue) {
        long now = System.nanoTime();
        for (Iterator<Slot> oldest = slots.values().iterator(); oldest.hasNext(); ) {
            Slot slot = oldest.next();
            if (now - slot.deadline <= 0) {
                return;
            }
            if (slot.session != null) {
                oldest.remove();
                overdue.accept(withRepeats(slot.session, slot));
            }
        }
    }

    @Override
    public boolean isEmpty() {
        return slots.isEmpty();
    }

    private void open(Request request, boolean mayOpen, LookupCallback callback) {
        if (!mayOpen || slots.size() >= limits.max()) {
            callback.onObstacle(mayOpen ? LookupFailure.FULL : LookupFailure.UNKNOWN_HERE);
            return;
        }
        Octets state = randomness.next(STATE_SIZE);
        slots.put(state, new Slot(request, System.nanoTime() + limits.timeout().toNanos()));
        callback.onLease(new Lease(state, Optional.empty(), 0));
    }

    private EapSession withRepeats(EapSession session, Slot slot) {
        int repeats = slot.lastRequest.repeats();
        return repeats == 0
                ? session
                : session.traced(
                        new TraceEvent.Note(clock.instant(), "Retransmissions of the last request: " + repeats + "."));
    }
}
