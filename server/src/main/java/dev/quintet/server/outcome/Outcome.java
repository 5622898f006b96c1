package dev.quintet.server.outcome;

import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Failure;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;

/** The end of a conversation. It has a failure unless it is an accept. */
public record Outcome(Result result, InetSocketAddress nas, Conversation conversation, Optional<Failure> failure) {
    public enum Result {
        ACCEPT,
        REJECT,
        TIMEOUT;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Called on the RADIUS event loop, so it must not block. */
    public interface Listener {
        void on(Outcome outcome);
    }
}
