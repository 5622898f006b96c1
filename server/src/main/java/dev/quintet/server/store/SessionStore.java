package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.EapSession;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Where running sessions wait between their rounds. Every call and callback is on the event loop. */
public interface SessionStore {
    int KEY_SIZE = 16;

    /**
     * A session that one request has until it is answered. If another replica has changed the session meanwhile, or the
     * database fails, the lease ends instead: {@code then} does not run, and the {@link LookupCallback} is called again.
     */
    interface Lease {
        Octets key();

        /** Empty for a new one. */
        Optional<EapSession> session();

        /** Keeps other replicas from working on the session, before a step that must not happen twice. It lasts a few seconds longer than {@code hold}. */
        void lock(Duration hold, Runnable then);

        /** Keeps the session if there is a {@code next}, and otherwise ends it. {@code then} sends the reply. */
        void release(Optional<EapSession> next, Optional<Octets> reply, Runnable then);
    }

    /** Receives the result of {@link #find}. */
    interface LookupCallback {
        void onLease(Lease lease);

        void onFailure(LookupFailure failure);

        /** The request is a retransmission. It has no reply while a server works on it, or once the NAS has gone on. */
        void onDuplicate(Optional<Octets> reply);
    }

    /** Finds the request's session, or else begins one if the request may. */
    void find(SessionQuery request, LookupCallback callback);

    /** Ends the sessions that have run out of time. */
    void expire(Consumer<EapSession> overdue);

    /** Whether it is certain that no session is running. */
    boolean isEmpty();
}
