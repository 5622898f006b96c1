package dev.quintet.server.eap;

import dev.quintet.core.message.Notification;
import java.util.Locale;

/** Why a conversation did not end in an accept. */
public enum Cause {
    UNKNOWN_SUBSCRIBER,
    BARRED,
    /** The HSS does not allow this subscriber non-3GPP access. */
    NOT_SUBSCRIBED,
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
    /** The peer showed its IMSI, and the server requires it encrypted. */
    CLEAR_IMSI,
    /** The identity is encrypted for a key that the server does not have. */
    UNKNOWN_KEY_IDENTIFIER,
    /** The identity is encrypted for a key that is retired or expired. */
    RETIRED_KEY,
    UNDECRYPTABLE_IDENTITY,
    /** The server requires forward secrecy, and the peer did not use it. */
    NO_FORWARD_SECRECY,
    INVALID_CURVE_POINT,
    /** The HLR answered, but with nothing that the method can use. */
    BAD_VECTOR,
    /** The HLR refused for a reason that no other cause covers, or gave none. */
    HLR_REFUSED,
    HLR_UNAVAILABLE,
    STORE_UNAVAILABLE,
    PROTOCOL_ERROR,
    /** A bug of the server, which its log has. */
    INTERNAL_ERROR,
    PEER_TIMEOUT,
    OVERLOADED,
    POLICY_DENIED,
    /** A scenario ended it. */
    SCENARIO,
    /** The subscriber was being diagnosed, and got a probe in place of a vector. */
    DIAGNOSIS;

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What a peer is told, in the phase that the code belongs to (RFC 4187 section 10.19). */
    private Notification notification() {
        return switch (this) {
            case RETIRED_KEY -> Notification.CERTIFICATE_REPLACEMENT_REQUIRED;
            case BARRED -> Notification.TEMPORARILY_DENIED;
            case NOT_SUBSCRIBED, UNKNOWN_SUBSCRIBER -> Notification.NOT_SUBSCRIBED;
            default -> Notification.FAILURE_AFTER_AUTHENTICATION;
        };
    }

    public Failure because(String explanation) {
        return new Failure(this, explanation, notification());
    }
}
