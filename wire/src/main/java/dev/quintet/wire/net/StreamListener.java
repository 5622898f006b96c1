package dev.quintet.wire.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A TCP port that gives a {@link Connection} to each client that is admitted. */
public final class StreamListener implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(StreamListener.class);
    private static final int MAX_CONNECTIONS = 256;
    private static final int MAX_LINES = 20;
    private static final Duration LINES_PERIOD = Duration.ofMinutes(1);

    private final String protocol;
    private final Admission admission;
    private final Supplier<Connection> connections;
    private final EventLoop loop;
    private final boolean ownsLoop;
    private final InetSocketAddress address;
    private final Set<String> recentLines = new HashSet<>();
    private int open;

    public StreamListener(
            String protocol, InetSocketAddress address, Admission admission, Supplier<Connection> connections)
            throws IOException {
        this(protocol, address, admission, connections, Optional.empty());
    }

    /** On a {@code sharedLoop} it stays open until that stops. Without one, it has a thread of its own. */
    public StreamListener(
            String protocol,
            InetSocketAddress address,
            Admission admission,
            Supplier<Connection> connections,
            Optional<EventLoop> sharedLoop)
            throws IOException {
        this.protocol = protocol;
        this.admission = admission;
        this.connections = connections;
        ownsLoop = sharedLoop.isEmpty();
        loop = sharedLoop.orElseGet(() -> EventLoops.start(protocol.toLowerCase(Locale.ROOT) + "-server"));
        ServerBootstrap bootstrap = new ServerBootstrap()
                .group(loop)
                .channel(Transport.listener())
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        admit(channel, channel.remoteAddress());
                    }
                });
        try {
            this.address =
                    (InetSocketAddress) EventLoops.bind(bootstrap, address).localAddress();
        } catch (IOException e) {
            close();
            throw e;
        }
        EventLoops.every(loop, LINES_PERIOD, recentLines::clear);
    }

    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void close() {
        if (ownsLoop) {
            EventLoops.stop(loop);
        }
    }

    private void admit(Channel channel, InetSocketAddress client) {
        if (!admission.allows(client.getAddress())) {
            report(client, "it is not on the allow-list");
            EventLoops.close(channel);
        } else if (open >= MAX_CONNECTIONS) {
            report(client, MAX_CONNECTIONS + " connections are open already");
            EventLoops.close(channel);
        } else {
            open++;
            channel.pipeline().addLast(new BackPressure());
            connections.get().attach(channel, admission.tls().map(tls -> tls.accepting(client)), reason -> {
                open--;
                report(client, reason);
            });
        }
    }

    /** A refused client keeps coming back, so a line is not repeated for a while. */
    private void report(InetSocketAddress client, String reason) {
        String line = "The " + protocol + " connection from " + Addresses.format(client.getAddress()) + " ended: "
                + reason + ".";
        if (!loop.isShuttingDown() && recentLines.size() < MAX_LINES && recentLines.add(line)) {
            log.info("{}", line);
        }
    }

    /** A client that does not read its answers is not read from either. */
    private static final class BackPressure extends ChannelInboundHandlerAdapter {
        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            context.channel().config().setAutoRead(context.channel().isWritable());
        }
    }
}
