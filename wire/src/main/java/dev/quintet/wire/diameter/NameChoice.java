package dev.quintet.wire.diameter;

/**
 * The name under which a link connects next. Some peers take one connection for each name (RFC 6733 section 5.6), so a
 * replica may need its own. It is the last resort, because requests that are routed to the shared name then miss it.
 */
enum NameChoice {
    SHARED,

    /** The replica's name, only to learn whether the peer is up. A peer that restarts drops connections under any name. */
    PROBE,

    /** The peer has just accepted a probe, so if it drops this connection, the name is why. */
    SHARED_AGAIN,

    REPLICA;

    /** How a connection ended. */
    enum Ending {
        /** The peer's answer says that the name is connected already. */
        DUPLICATE,

        /** Unanswered or soon after the answer, and with no reason given. */
        DROPPED,

        PROBE_ACCEPTED,
        OTHER
    }

    boolean isShared() {
        return this == SHARED || this == SHARED_AGAIN;
    }

    NameChoice after(Ending ending) {
        return switch (ending) {
            case DUPLICATE -> isShared() ? REPLICA : SHARED;
            case DROPPED ->
                switch (this) {
                    case SHARED -> PROBE;
                    case SHARED_AGAIN -> REPLICA;
                    case PROBE, REPLICA -> SHARED;
                };
            case PROBE_ACCEPTED -> SHARED_AGAIN;
            case OTHER -> SHARED;
        };
    }
}
