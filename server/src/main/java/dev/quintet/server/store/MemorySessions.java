package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.session.AaaClient;
import dev.quintet.server.session.EapSession;
import java.time.Clock;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/** The running sessions of this server alone, oldest first. */
public final class MemorySessions implements SessionStore {
    private final class Slot implements Lease {
        final Octets key = randomness.next(KEY_SIZE);
        final long deadline = nanoTime.getAsLong() + limits.timeout().toNanos();
        final AaaClient client;
        IntSupplier retransmissions;
        Optional<EapSession> session = Optional.empty();

        /** A lease ends within the time-outs of the backend calls. */
        boolean leased = true;

        Slot(SessionQuery first) {
            client = first.client();
            retransmissions = first.retransmissions();
        }

        @Override
        public Octets key() {
            return key;
        }

        @Override
        public Optional<EapSession> session() {
            return session;
        }

        @Override
        public void lock(Duration hold, Runnable then) {
            then.run();
        }

        @Override
        public void release(Optional<EapSession> next, Optional<Octets> reply, Runnable then) {
            leased = false;
            session = next;
            if (next.isEmpty()) {
                slots.remove(key);
            }
            then.run();
        }

        EapSession withRetransmissions() {
            return Retransmissions.traced(session.orElseThrow(), retransmissions, clock);
        }
    }

    private final Map<Octets, Slot> slots = new LinkedHashMap<>();
    private final ConversationSettings limits;
    private final Randomness randomness;
    private final Clock clock;
    private final LongSupplier nanoTime;

    public MemorySessions(ConversationSettings limits, Randomness randomness, Clock clock, LongSupplier nanoTime) {
        this.limits = limits;
        this.randomness = randomness;
        this.clock = clock;
        this.nanoTime = nanoTime;
    }

    @Override
    public void find(SessionQuery request, LookupCallback callback) {
        Slot slot = slots.get(request.sessionKey());
        if (slot == null || !slot.client.equals(request.client())) {
            if (request.mayOpen()) {
                open(request, callback);
            } else {
                callback.onFailure(slot == null ? LookupFailure.UNKNOWN_HERE : LookupFailure.OTHER_CLIENT);
            }
        } else if (slot.leased) {
            callback.onFailure(LookupFailure.BUSY);
        } else {
            slot.session = Optional.of(slot.withRetransmissions());
            slot.retransmissions = request.retransmissions();
            slot.leased = true;
            callback.onLease(slot);
        }
    }

    @Override
    public void expire(Consumer<EapSession> overdue) {
        long now = nanoTime.getAsLong();
        for (Iterator<Slot> oldest = slots.values().iterator(); oldest.hasNext(); ) {
            Slot slot = oldest.next();
            if (now - slot.deadline <= 0) {
                return;
            }
            if (!slot.leased) {
                oldest.remove();
                overdue.accept(slot.withRetransmissions());
            }
        }
    }

    @Override
    public boolean isEmpty() {
        return slots.isEmpty();
    }

    private void open(SessionQuery request, LookupCallback callback) {
        if (slots.size() >= limits.max()) {
            callback.onFailure(LookupFailure.FULL);
            return;
        }
        Slot slot = new Slot(request);
        slots.put(slot.key, slot);
        callback.onLease(slot);
    }
}
