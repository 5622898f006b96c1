package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Dialogue;
import java.util.Optional;
import java.util.function.Consumer;

/** Where running conversations wait between their rounds. Every call and callback is on the event loop. */
interface Conversations {
    /** A conversation that a request holds until it is answered. Without a dialogue, it is a new one. */
    record Held(Octets state, Optional<Dialogue> dialogue) {}

    enum Obstacle {
        /** The request's State belongs to no running conversation of its client. */
        UNKNOWN_STATE,
        BUSY,
        FULL
    }

    interface Taker {
        void onHeld(Held held);

        void onObstacle(Obstacle obstacle);
    }

    /** Finds the request's conversation, or else begins one if {@code mayOpen}. */
    void take(AccessRequest request, boolean mayOpen, Taker taker);

    /** Keeps the conversation if there is a {@code next}, and then lets the reply go. */
    void release(Held held, AccessRequest request, Optional<Dialogue> next, Optional<Octets> reply, Runnable send);

    /** Ends those that have run out of time. */
    void expire(Consumer<Dialogue> overdue);

    /** How many this server would still have to finish before it stops. */
    int running();
}
