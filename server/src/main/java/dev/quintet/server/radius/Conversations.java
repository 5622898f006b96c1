package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Dialogue;
import java.util.Optional;
import java.util.function.Consumer;

/** Where running conversations wait between their rounds. Every call and callback is on the event loop. */
interface Conversations {
    /** A conversation that a request holds until it is answered. Without a dialogue, it is a new one. */
    record Held(Octets state, Optional<Dialogue> dialogue, long token) {}

    enum Obstacle {
        /** The request's State belongs to no running conversation of its client, on any replica. */
        UNKNOWN_STATE,
        /** The same, on a server that cannot see the conversations of others. */
        UNKNOWN_HERE,
        OTHER_CLIENT,
        /** A replica of another release stored the conversation. */
        UNREADABLE,
        BUSY,
        FULL,
        STORE_UNAVAILABLE
    }

    interface Taker {
        void onHeld(Held held);

        void onObstacle(Obstacle obstacle);

        /** Another replica has heard this request. There is no reply while that one works on it. */
        void onRepeated(Optional<Octets> reply);
    }

    /** Finds the request's conversation, or else begins one if {@code mayOpen}. */
    void take(Request request, boolean mayOpen, Taker taker);

    /** Keeps the conversation if there is a {@code next}, and then says whether the request is still ours to answer. */
    void release(Held held, Request request, Optional<Dialogue> next, Optional<Octets> reply, Consumer<Boolean> then);

    /** Ends those that have run out of time. */
    void expire(Consumer<Dialogue> overdue);

    /** Whether no peer can be waiting to go on here. */
    boolean isEmpty();
}
