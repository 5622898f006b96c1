package dev.quintet.wire.gsup;

import dev.quintet.wire.net.Dialler;
import dev.quintet.wire.net.Endpoint;
import io.netty.channel.EventLoop;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A connection to an HLR that mends itself. All of its calls and callbacks are on one event loop. */
final class GsupLink {
    /** An HLR that is silent for this long is pinged, and after twice as long it is given up. */
    private static final Duration PING_AFTER = Duration.ofSeconds(10);

    /** How long an HLR may take to ask who we are. One that never asks is used all the same. */
    private static final Duration GREETING_WAIT = Duration.ofMillis(500);

    interface Listener {
        void onUp();

        void onMessage(GsupMessage message);

        void onDown();
    }

    private final String name;
    private final Listener listener;
    private final Dialler dialler;
    private @Nullable ToHlr connection;

    GsupLink(EventLoop loop, Endpoint hlr, String name, Listener listener) {
        this.name = name;
        this.listener = listener;
        this.dialler = new Dialler(loop, hlr, "the HLR", ToHlr::new);
    }

    void start() {
        dialler.dial();
    }

    boolean isUp() {
        return dialler.isUp();
    }

    /** Why the link is down. */
    String problem() {
        return dialler.problem();
    }

    void send(GsupMessage message) {
        if (connection != null) {
            connection.send(message);
        }
    }

    void drop(String reason) {
        if (connection != null) {
            connection.close(reason);
        }
    }

    private final class ToHlr extends IpaConnection {
        private boolean pinged;

        @Override
        protected void onOpen() {
            connection = this;
        }

        @Override
        void onIdentityRequest() {
            send(IpaFrame.identity(name).encode());
            comeUp();
        }

        @Override
        void onMessage(GsupMessage message) {
            listener.onMessage(message);
        }

        @Override
        protected void onTick(Duration silence) {
            if (silence.compareTo(GREETING_WAIT) > 0) {
                comeUp();
            }
            boolean due = silence.compareTo(PING_AFTER) > 0;
            if (due && !pinged) {
                send(IpaFrame.PING.encode());
            } else if (silence.compareTo(PING_AFTER.multipliedBy(2)) > 0) {
                close("it does not answer pings");
            }
            pinged = due;
        }

        @Override
        protected void onClose() {
            connection = null;
            listener.onDown();
        }

        private void comeUp() {
            if (!isUp()) {
                dialler.markUp();
                listener.onUp();
            }
        }
    }
}
