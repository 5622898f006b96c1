package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A UDP socket for RADIUS. It closes with its event loop. */
public final class RadiusListener {
    private static final Logger log = LoggerFactory.getLogger(RadiusListener.class);
    private static final int SOCKET_BUFFER = 4 << 20;

    private record Sender(Channel socket, InetSocketAddress address) implements Origin {
        @Override
        public void reply(Octets packet) {
            EventLoops.send(socket, new DatagramPacket(EventLoops.buffer(packet), address));
        }
    }

    private RadiusListener() {}

    /** The handler runs on the loop. Returns the address that was bound. */
    public static InetSocketAddress bind(EventLoop loop, InetSocketAddress address, BiConsumer<Origin, Octets> handler)
            throws IOException {
        SocketProtocolFamily family =
                address.getAddress() instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
        Bootstrap bootstrap = new Bootstrap()
                .group(loop)
                .channelFactory(() -> new NioDatagramChannel(SelectorProvider.provider(), family))
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER)
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(RadiusPacket.MAX_SIZE).maxMessagesPerRead(1024))
                .handler(new SimpleChannelInboundHandler<DatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
                        handler.accept(
                                new Sender(context.channel(), datagram.sender()), EventLoops.read(datagram.content()));
                    }

                    @Override
                    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                        if (cause instanceof IOException) {
                            log.debug("A RADIUS reply could not be sent", cause);
                        } else {
                            log.error("A RADIUS packet could not be handled", cause);
                        }
                    }
                });
        return (InetSocketAddress) EventLoops.bind(bootstrap, address).localAddress();
    }
}
