package dev.quintet.wire.radius;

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
import java.net.InetSocketAddress;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A UDP socket for RADIUS. It closes with its event loop. */
public final class RadiusListener {
    private static final Logger log = LoggerFactory.getLogger(RadiusListener.class);
    private static final int SOCKET_BUFFER = 4 << 20;
    /** Bytes of replies that may wait for room in the socket's buffer. */
    private static final int MAX_QUEUED = 1 << 20;
    /** Replies leave together, at the end of the turn or once there are this many. */
    private static final int BURST = 8;

    private record Sender(RadiusListener listener, Channel socket, InetSocketAddress address) implements Origin {
        @Override
        public void reply(Octets packet) {
            listener.add(socket, packet, address);
        }
    }

    private int unsent;
    private boolean flushIsDue;

    private RadiusListener() {}

    /** The handler runs on the loop, and only the loop may reply. Returns the address that was bound. */
    public static InetSocketAddress bind(EventLoop loop, InetSocketAddress address, BiConsumer<Origin, Octets> handler)
            throws IOException {
        RadiusListener listener = new RadiusListener();
        SocketProtocolFamily family =
                address.getAddress() instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
        Bootstrap bootstrap = Transport.datagrams(family, RadiusPacket.MAX_SIZE)
                .group(loop)
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER)
                .option(ChannelOption.SO_SNDBUF, SOCKET_BUFFER)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(MAX_QUEUED, MAX_QUEUED))
                .handler(new SimpleChannelInboundHandler<DatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
                        handler.accept(
                                new Sender(listener, context.channel(), datagram.sender()),
                                EventLoops.read(datagram.content()));
                    }

                    @Override
                    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                        if (cause instanceof IOException) {
                            log.debug("A RADIUS packet could not be read or sent", cause);
                        } else {
                            log.error("A RADIUS packet could not be handled", cause);
                        }
                    }
                });
        return (InetSocketAddress) EventLoops.bind(bootstrap, address).localAddress();
    }

    /** A reply that cannot leave is one that was lost: the NAS asks again, and gets it from the cache. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure reaches exceptionCaught.
    private void add(Channel socket, Octets packet, InetSocketAddress address) {
        if (!socket.isWritable()) {
            log.debug("A RADIUS reply could not be sent: the socket's buffer is full");
            return;
        }
        socket.write(
                new DatagramPacket(socket.alloc().ioBuffer(packet.size()).writeBytes(packet.toArray()), address),
                socket.voidPromise());
        if (++unsent >= BURST) {
            flush(socket);
        } else if (!flushIsDue) {
            flushIsDue = true;
            EventLoops.offer(socket.eventLoop(), () -> {
                flushIsDue = false;
                flush(socket);
            });
        }
    }

    private void flush(Channel socket) {
        unsent = 0;
        socket.flush();
    }
}
