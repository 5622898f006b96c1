package dev.quintet.wire.radius;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.Transport;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One UDP socket of a listener. It sends its replies in bursts. */
final class RadiusSocket extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final Logger log = LoggerFactory.getLogger(RadiusSocket.class);
    private static final int SOCKET_BUFFER = 4 << 20;
    /** Bytes of replies that may wait for room in the socket's buffer. */
    private static final int MAX_QUEUED = 1 << 20;
    /** Replies leave together, at the end of the turn or once there are this many. */
    private static final int BURST = 8;

    private record Sender(RadiusSocket socket, InetSocketAddress address) implements Origin {
        @Override
        public void reply(Octets packet) {
            socket.add(packet, address);
        }

        @Override
        public Optional<InetAddress> recipient() {
            return Optional.of(socket.address).filter(own -> !own.isAnyLocalAddress());
        }
    }

    private final InetAddress address;
    private final BiConsumer<RadiusSocket, DatagramPacket> onDatagram;
    private @Nullable Channel channel;
    private long lastUsed = System.nanoTime();
    private int unsent;
    private boolean flushIsDue;

    RadiusSocket(InetAddress address, BiConsumer<RadiusSocket, DatagramPacket> onDatagram) {
        this.address = address;
        this.onDatagram = onDatagram;
    }

    /** A socket that replies to its own datagrams. */
    static RadiusSocket serving(InetAddress address, BiConsumer<Origin, Octets> handler) {
        return new RadiusSocket(address, (socket, datagram) -> socket.deliver(datagram, handler));
    }

    Bootstrap bootstrap(EventLoop loop) {
        SocketProtocolFamily family =
                address instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
        return Transport.datagrams(family, RadiusPacket.MAX_SIZE)
                .group(loop)
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER)
                .option(ChannelOption.SO_SNDBUF, SOCKET_BUFFER)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(MAX_QUEUED, MAX_QUEUED))
                .handler(this);
    }

    /** The reply will leave from this socket, whichever one read the datagram. */
    void deliver(DatagramPacket datagram, BiConsumer<Origin, Octets> handler) {
        lastUsed = System.nanoTime();
        handler.accept(new Sender(this, datagram.sender()), EventLoops.read(datagram.content()));
    }

    /** When its address was last asked, by {@link System#nanoTime}. */
    long lastUsed() {
        return lastUsed;
    }

    Channel channel() {
        return requireNonNull(channel);
    }

    InetAddress address() {
        return address;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        channel = context.channel();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
        onDatagram.accept(this, datagram);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            log.debug("A RADIUS packet could not be read or sent", cause);
        } else {
            log.error("A RADIUS packet could not be handled", cause);
        }
    }

    /** A reply that cannot leave is one that was lost: the NAS asks again, and gets it from the cache. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure reaches exceptionCaught.
    private void add(Octets packet, InetSocketAddress nas) {
        Channel socket = channel();
        if (!socket.isWritable()) {
            log.debug("A RADIUS reply could not be sent: the socket's buffer is full");
            return;
        }
        socket.write(
                new DatagramPacket(socket.alloc().ioBuffer(packet.size()).writeBytes(packet.toArray()), nas),
                socket.voidPromise());
        if (++unsent >= BURST) {
            flush();
        } else if (!flushIsDue) {
            flushIsDue = true;
            EventLoops.offer(socket.eventLoop(), () -> {
                flushIsDue = false;
                flush();
            });
        }
    }

    private void flush() {
        unsent = 0;
        channel().flush();
    }
}
