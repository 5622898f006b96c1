package dev.quintet.server.radius;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.client.Client;
import dev.quintet.server.outcome.Dialogue;
import dev.quintet.server.trace.Moment;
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
        Dialogue dialogue;

        ReplyCache.Entry lastRequest;

        Slot(Request first, long deadline) {
            this.client = first.client();
            this.lastRequest = first.cached();
            this.deadline = deadline;
        }
    }

    private final Map<Octets, Slot> slots = new LinkedHashMap<>();
    private final ServerSettings.Conversations limits;
    private final Randomness randomness;
    private final Clock clock;

    ConversationTable(ServerSettings.Conversations limits, Randomness randomness, Clock clock) {
        this.limits = limits;
        this.randomness = randomness;
        this.clock = clock;
    }

    @Override
    public void take(Request request, boolean mayOpen, Taker taker) {
        Octets state = request.packet().find(RadiusAttribute.STATE).orElse(Octets.EMPTY);
        Slot slot = slots.get(state);
        if (slot != null && !mayOpen && !slot.client.equals(request.client())) {
            taker.onObstacle(Obstacle.OTHER_CLIENT);
        } else if (slot == null || !slot.client.equals(request.client())) {
            open(request, mayOpen, taker);
        } else if (slot.dialogue == null) {
            taker.onObstacle(Obstacle.BUSY);
        } else {
            Dialogue dialogue = withRepeats(slot.dialogue, slot);
            slot.dialogue = null;
            slot.lastRequest = request.cached();
            taker.onHeld(new Held(state, Optional.of(dialogue), 0));
        }
    }

    @Override
    public void release(
            Held held, Request request, Optional<Dialogue> next, Optional<Octets> reply, Consumer<Boolean> then) {
        if (next.isPresent()) {
            requireNonNull(slots.get(held.state())).dialogue = next.get();
        } else {
            slots.remove(held.state());
        }
        then.accept(true);
    }

    @Override
    public void expire(Consumer<Dialogue> overdue) {
        long now = System.nanoTime();
        for (Iterator<Slot> oldest = slots.values().iterator(); oldest.hasNext(); ) {
            Slot slot = oldest.next();
            if (now - slot.deadline <= 0) {
                return;
            }
            if (slot.dialogue != null) {
                oldest.remove();
                overdue.accept(withRepeats(slot.dialogue, slot));
            }
        }
    }

    @Override
    public boolean isEmpty() {
        return slots.isEmpty();
    }

    private void open(Request request, boolean mayOpen, Taker taker) {
        if (!mayOpen || slots.size() >= limits.max()) {
            taker.onObstacle(mayOpen ? Obstacle.FULL : Obstacle.UNKNOWN_HERE);
            return;
        }
        Octets state = randomness.next(STATE_SIZE);
        slots.put(state, new Slot(request, System.nanoTime() + limits.timeout().toNanos()));
        taker.onHeld(new Held(state, Optional.empty(), 0));
    }

    private Dialogue withRepeats(Dialogue dialogue, Slot slot) {
        int repeats = slot.lastRequest.repeats();
        return repeats == 0
                ? dialogue
                : dialogue.noting(
                        new Moment.Note(clock.instant(), "Retransmissions of the last request: " + repeats + "."));
    }
}
