package dev.quintet.server.conversation;

import java.util.Locale;

/** Why a conversation did not end in an accept. */
public enum Cause {
    UNKNOWN_SUBSCRIBER,
    NETWORK_AUTH_REJECTED,
    RES_MISMATCH,
    MAC_MISMATCH,
    /** The HLR refused the AUTS, or resynchronisation is off. */
    RESYNC_FAILED,
    /** The card sent a second AUTS in one conversation. */
    RESYNC_REPEATED,
    CLIENT_ERROR,
    NO_COMMON_METHOD,
    BAD_IDENTITY,
    /** The HLR answered, but with nothing that the method can use. */
    BAD_VECTOR,
    HLR_UNAVAILABLE,
    STORE_UNAVAILABLE,
    PROTOCOL_ERROR,
    PEER_TIMEOUT,
    OVERLOADED;

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Failure because(String explanation) {
        return new Failure(this, explanation);
    }
}
