package dev.quintet.wire.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one connection to an endpoint, and logs each change once. All but {@link #isUp} belongs on its event loop. */
public final class Dialler {
    private static final Logger log = LoggerFactory.getLogger(Dialler.class);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);
    private static final String NOT_YET = "not connected yet";

    private final EventLoop loop;
    private final Endpoint endpoint;
    private final String title;
    private final Supplier<Connection> connections;
    private Duration pause = FIRST_PAUSE;
    private String problem = NOT_YET;

    /** Attempts under two names may fail for two reasons in turn. */
    private String earlierProblem = NOT_YET;

    private boolean stopped;
    private volatile boolean up;

    /** {@code title} is such as "the HLR". */
    public Dialler(EventLoop loop, Endpoint endpoint, String title, Supplier<Connection> connections) {
        this.loop = loop;
        this.endpoint = endpoint;
        this.title = title;
        this.connections = connections;
    }

    /** The name is looked up for each attempt, and off the loop. */
    public void dial() {
        Thread resolver = new Thread(
                () -> {
                    try {
                        InetSocketAddress resolved = Addresses.resolve(endpoint.address());
                        EventLoops.offer(loop, () -> connect(resolved));
                    } catch (UnknownHostException e) {
                        EventLoops.offer(loop, () -> retry("its name does not resolve"));
                    }
                },
                "resolver");
        resolver.setDaemon(true);
        resolver.start();
    }

    /** The protocol's greeting is done. */
    public void markUp() {
        up = true;
        pause = FIRST_PAUSE;
        problem = NOT_YET;
        earlierProblem = NOT_YET;
        log.info("Connected to {} at {}", title, endpoint);
    }

    /** Sets the pause before the next attempt, for a peer that does not want us now. */
    public void holdOff(Duration time) {
        pause = time;
    }

    /** No further attempt is made. */
    public void stop() {
        stopped = true;
    }

    public boolean isUp() {
        return up;
    }

    /** Why it is not up. */
    public String problem() {
        return problem;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The listener is the use of the future.
    private void connect(InetSocketAddress resolved) {
        if (stopped) {
            return;
        }
        new Bootstrap()
                .group(loop)
                .channel(Transport.stream())
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) CONNECT_TIMEOUT.toMillis())
                .handler(new ChannelInboundHandlerAdapter() {
                    @Override
                    public void channelActive(ChannelHandlerContext context) {
                        attach(context.channel());
                        context.fireChannelActive();
                    }
                })
                .connect(resolved)
                .addListener(attempt -> {
                    if (!attempt.isSuccess()) {
                        retry(explain(attempt.cause()));
                    }
                });
    }

    /** A closed port, a firewall and a missing route each need another remedy. */
    private static String explain(Throwable failure) {
        if (failure instanceof ConnectTimeoutException) {
            return "connecting timed out, so it is down or a firewall drops the packets";
        }
        return failure instanceof NoRouteToHostException ? "there is no route to it" : "it accepts no connection";
    }

    private void attach(Channel channel) {
        connections.get().attach(channel, endpoint.tls().map(tls -> tls.dialling(endpoint.address())), this::retry);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Dialling reports its own failures.
    private void retry(String reason) {
        up = false;
        if (stopped || loop.isShuttingDown()) {
            return;
        }
        if (!reason.equals(problem) && !reason.equals(earlierProblem)) {
            log.warn("No link to {} at {}: {}. Trying again.", title, endpoint, reason);
        }
        earlierProblem = problem;
        problem = reason;
        loop.schedule(this::dial, pause.toMillis(), TimeUnit.MILLISECONDS);
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
}
