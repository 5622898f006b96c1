package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.EapSession;
import java.util.Optional;
import java.util.function.Consumer;

/** Where running conversations wait between their rounds. Every call and callback is on the event loop. */
interface Conversations {
    /** A conversation that a request holds until it is answered. Without a dialogue, it is a new one. */
    record Lease(Octets state, Optional<EapSession> session, long token) {}

    enum LookupFailure {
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

    interface LookupCallback {
        void onLease(Lease lease);

        void onObstacle(LookupFailure obstacle);

        /** Another replica has heard this request. There is no reply while that one works on it. */
        void onRepeated(Optional<Octets> reply);
    }

    /** Finds the request's conversation, or else begins one if {@code mayOpen}. */
    void take(Request request, boolean mayOpen, LookupCallback callback);

    /** Keeps the conversation if there is a {@code next}, and then says whether the request is still ours to answer. */
    void release(
            Lease lease, Request request, Optional<EapSession> next, Optional<Octets> reply, Consumer<Boolean> then);

    /** Ends those that have run out of time. */
    void expire(Consumer<EapSession> overdue);

    /** Whether no peer can be waiting to go on here. */
    boolean isEmpty();
}
