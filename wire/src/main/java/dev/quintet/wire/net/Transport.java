package dev.quintet.wire.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.nio.channels.spi.SelectorProvider;

/** Netty's native transport moves many datagrams in one system call. Where it does not load, the JDK's serves. */
public final class Transport {
    private static final boolean NATIVE = Epoll.isAvailable();
    private static final int DATAGRAMS_PER_CALL = 16;
    /** Then the loop's other work has its turn. With too few, the kernel sheds an overload, and at random. */
    private static final int DATAGRAMS_PER_TURN = 1024;

    private Transport() {}

    static IoHandlerFactory loops() {
        return NATIVE ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    }

    static Class<? extends SocketChannel> stream() {
        return NATIVE ? EpollSocketChannel.class : NioSocketChannel.class;
    }

    static Class<? extends ServerSocketChannel> listener() {
        return NATIVE ? EpollServerSocketChannel.class : NioServerSocketChannel.class;
    }

    /** Whether {@link #withIpv4Recipients} has any effect. No transport names the recipient of an IPv6 datagram. */
    public static boolean hasIpv4Recipients() {
        return NATIVE;
    }

    /** Makes a wildcard socket say which address each IPv4 datagram was sent to. */
    public static Bootstrap withIpv4Recipients(Bootstrap datagrams) {
        return NATIVE ? datagrams.option(EpollChannelOption.IP_RECVORIGDSTADDR, true) : datagrams;
    }

    /** A longer datagram is cut to {@code maxSize}. */
    public static Bootstrap datagrams(SocketProtocolFamily family, int maxSize) {
        int perCall = NATIVE ? DATAGRAMS_PER_CALL : 1;
        Bootstrap bootstrap = new Bootstrap()
                .option(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(perCall * maxSize).maxMessagesPerRead(DATAGRAMS_PER_TURN));
        return NATIVE
                ? bootstrap
                        .channelFactory(() -> new EpollDatagramChannel(family))
                        .option(EpollChannelOption.MAX_DATAGRAM_PAYLOAD_SIZE, maxSize)
                : bootstrap.channelFactory(() -> new NioDatagramChannel(SelectorProvider.provider(), family));
    }
}
