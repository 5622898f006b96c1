package dev.quintet.server.store;

/** Why a request cannot have its session. */
public enum LookupFailure {
    /** Its key belongs to no running session of its client, on any replica. */
    UNKNOWN,
    /** The same, on a server that cannot see the sessions of others. */
    UNKNOWN_HERE,
    OTHER_CLIENT,
    /** The stored session cannot be decoded. */
    UNREADABLE,
    /** Another request has the session. */
    BUSY,
    FULL,
    STORE_UNAVAILABLE
}
