package dev.quintet.server.outcome;

import java.net.InetAddress;
import java.util.Locale;

/** A packet or a connection that got no answer. */
public record Drop(InetAddress source, Reason reason, String explanation) {
    public enum Reason {
        UNKNOWN_CLIENT,
        MALFORMED,
        UNSUPPORTED_CODE,
        NO_MESSAGE_AUTHENTICATOR,
        WRONG_SECRET,
        CONVERSATION_BUSY,
        REPLY_TOO_LARGE,
        /** An Accounting-Request whose authenticator is not its hash. */
        BAD_AUTHENTICATOR,
        /** An Accounting-Request that could not be committed, and so was not acknowledged. */
        STORE_UNAVAILABLE,
        /** A new conversation, shed so that running ones finish. */
        OVERLOADED,
        SHUTTING_DOWN,
        CERTIFICATE_EXPIRED,
        CERTIFICATE_UNTRUSTED,
        TLS_FAILED,
        TLS_STALLED;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** It must not block. */
    public interface Listener {
        void on(Drop drop);
    }
}
