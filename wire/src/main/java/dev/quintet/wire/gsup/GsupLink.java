package dev.quintet.wire.gsup;

import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.EventLoops;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A TCP connection to an HLR that mends itself. All of its calls and callbacks are on one event loop. */
final class GsupLink {
    private static final Logger log = LoggerFactory.getLogger(GsupLink.class);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration TICK = Duration.ofMillis(250);

    /** An HLR that is silent for this long is pinged, and after twice as long it is given up. */
    private static final Duration PING_AFTER = Duration.ofSeconds(10);

    /** How long an HLR may take to ask who we are. One that never asks is used all the same. */
    private static final Duration GREETING_WAIT = Duration.ofMillis(500);

    interface Listener {
        void onUp();

        void onMessage(GsupMessage message);

        void onDown();
    }

    private final EventLoop loop;
    private final InetSocketAddress address;
    private final String name;
    private final Listener listener;
    private @Nullable Channel channel;
    private boolean connecting;
    private boolean pinged;
    private volatile boolean up;
    private long lastHeard;
    private String problem = "";

    GsupLink(EventLoop loop, InetSocketAddress address, String name, Listener listener) {
        this.loop = loop;
        this.address = address;
        this.name = name;
        this.listener = listener;
    }

    void start() {
        loop.execute(this::tick);
        EventLoops.every(loop, TICK, this::tick);
    }

    boolean isUp() {
        return up;
    }

    /** Why the link is down. */
    String problem() {
        return problem.isEmpty() ? "not connected yet" : problem;
    }

    void send(GsupMessage message) {
        if (channel != null) {
            IpaHandler.send(channel, IpaFrame.of(message));
        }
    }

    void drop(String reason) {
        if (channel != null) {
            EventLoops.close(channel);
            channel = null;
            up = false;
            report(reason);
            listener.onDown();
        }
    }

    private void tick() {
        long silence = System.nanoTime() - lastHeard;
        if (channel == null) {
            connect();
        } else if (!up && silence > GREETING_WAIT.toNanos()) {
            comeUp();
        } else if (silence > 2 * PING_AFTER.toNanos()) {
            drop("it does not answer pings");
        } else if (silence > PING_AFTER.toNanos() && !pinged) {
            pinged = true;
            IpaHandler.send(channel, IpaFrame.PING);
        }
    }

    /** The name is looked up for each attempt, and off the loop. */
    private void connect() {
        if (connecting) {
            return;
        }
        connecting = true;
        Thread resolver = new Thread(
                () -> {
                    Runnable next;
                    try {
                        InetSocketAddress resolved = Addresses.resolve(address);
                        next = () -> connect(resolved);
                    } catch (UnknownHostException e) {
                        next = () -> connectFailed("its name does not resolve");
                    }
                    if (!loop.isShuttingDown()) {
                        loop.execute(next);
                    }
                },
                "gsup-resolver");
        resolver.setDaemon(true);
        resolver.start();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The listener is the use of the future.
    private void connect(InetSocketAddress resolved) {
        new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) CONNECT_TIMEOUT.toMillis())
                .handler(new Handler())
                .connect(resolved)
                .addListener(attempt -> {
                    if (!attempt.isSuccess()) {
                        connectFailed("it accepts no connection");
                    }
                });
    }

    private void connectFailed(String reason) {
        connecting = false;
        report(reason);
    }

    private void comeUp() {
        up = true;
        problem = "";
        log.info("Connected to the HLR at {}", Addresses.format(address));
        listener.onUp();
    }

    private void report(String reason) {
        if (!reason.equals(problem) && !loop.isShuttingDown()) {
            log.warn("No link to the HLR at {}: {}. Trying again.", Addresses.format(address), reason);
        }
        problem = reason;
    }

    private final class Handler extends IpaHandler {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            connecting = false;
            channel = context.channel();
            heard();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            if (context.channel().equals(channel)) {
                drop("it closed the connection");
            }
        }

        @Override
        void onFrame(Channel source, IpaFrame frame) {
            if (!source.equals(channel)) {
                return;
            }
            heard();
            if (frame.isIdentityRequest()) {
                IpaHandler.send(source, IpaFrame.identity(name));
                if (!up) {
                    comeUp();
                }
            }
            frame.gsup().flatMap(bytes -> GsupCodec.parse(bytes).toOptional()).ifPresent(listener::onMessage);
        }

        private void heard() {
            lastHeard = System.nanoTime();
            pinged = false;
        }
    }
}
