package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.conversation.Conversation;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/** The running conversations by their State attribute, oldest first. */
final class ConversationTable {
    private static final int STATE_SIZE = 16;

    /** A conversation's place in the table. */
    static final class Slot {
        final Octets state;
        final RadiusClients.Client client;
        final InetSocketAddress nas;
        private final long deadline;
        Conversation conversation = Conversation.NEW;

        /** An errand is out, and will be back within its own time-out. */
        boolean busy;

        private Slot(Octets state, AccessRequest first, long deadline) {
            this.state = state;
            this.client = first.client();
            this.nas = first.origin().address();
            this.deadline = deadline;
        }
    }

    private final Map<Octets, Slot> slots = new LinkedHashMap<>();
    private final RadiusServer.Limits limits;
    private final Randomness randomness;
    private final LongSupplier nanoTime;

    ConversationTable(RadiusServer.Limits limits, Randomness randomness, LongSupplier nanoTime) {
        this.limits = limits;
        this.randomness = randomness;
        this.nanoTime = nanoTime;
    }

    /** Empty if the table is full. */
    Optional<Slot> open(AccessRequest first) {
        if (slots.size() >= limits.conversations()) {
            return Optional.empty();
        }
        Slot slot = new Slot(
                randomness.next(STATE_SIZE),
                first,
                nanoTime.getAsLong() + limits.timeout().toNanos());
        slots.put(slot.state, slot);
        return Optional.of(slot);
    }

    /** One client cannot continue another's conversation. */
    Optional<Slot> find(Octets state, RadiusClients.Client client) {
        return Optional.ofNullable(slots.get(state)).filter(slot -> slot.client.equals(client));
    }

    void close(Slot slot) {
        slots.remove(slot.state);
    }

    List<Slot> overdue() {
        long now = nanoTime.getAsLong();
        return slots.values().stream()
                .takeWhile(slot -> now - slot.deadline > 0)
                .filter(slot -> !slot.busy)
                .toList();
    }
}
