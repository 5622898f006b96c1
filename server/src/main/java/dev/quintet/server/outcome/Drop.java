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
        REPLY_TOO_LARGE;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** It must not block. */
    public interface Listener {
        void on(Drop drop);
    }
}
