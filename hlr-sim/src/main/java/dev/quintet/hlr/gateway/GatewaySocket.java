package dev.quintet.hlr.gateway;

import dev.quintet.core.bytes.Octets;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.wire.net.EventLoops;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.kqueue.KQueue;
import io.netty.channel.kqueue.KQueueDomainDatagramChannel;
import io.netty.channel.kqueue.KQueueIoHandler;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the gateway protocol on a Unix datagram socket. It hands out keys, so only its owner may use it. */
public final class GatewaySocket implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(GatewaySocket.class);

    /** What {@code sun_path} holds on every system. */
    private static final int MAX_PATH_SIZE = 103;

    private final Path path;
    private final EventLoop loop;

    public GatewaySocket(Path path, AuthenticationCentre centre) throws IOException {
        this.path = path;
        if (Octets.utf8(path.toString()).size() > MAX_PATH_SIZE) {
            throw new IOException("a socket's path has at most " + MAX_PATH_SIZE + " bytes");
        }
        if (!Epoll.isAvailable() && !KQueue.isAvailable()) {
            throw new IOException("this system has no native transport for Unix datagram sockets");
        }
        loop = EventLoops.start(
                "hostapd-gateway", Epoll.isAvailable() ? EpollIoHandler.newFactory() : KQueueIoHandler.newFactory());
        try {
            removeIfAbandoned();
            Channel channel = EventLoops.bind(
                    bootstrap(new GatewayProtocol(centre::request)).option(ChannelOption.AUTO_READ, false),
                    new DomainSocketAddress(path.toString()));
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
            channel.config().setAutoRead(true);
        } catch (IOException e) {
            EventLoops.stop(loop);
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        EventLoops.stop(loop);
        Files.deleteIfExists(path);
    }

    /** A killed HLR leaves its socket's name behind. */
    private void removeIfAbandoned() throws IOException {
        if (Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .isOther()) {
            throw new IOException("a file of that name exists");
        }
        ChannelFuture probe = bootstrap()
                .handler(new ChannelInboundHandlerAdapter())
                .connect(new DomainSocketAddress(path.toString()))
                .awaitUninterruptibly();
        EventLoops.close(probe.channel());
        if (probe.isSuccess()) {
            throw new IOException("another program listens there");
        }
        Files.delete(path);
    }

    private Bootstrap bootstrap() {
        return new Bootstrap()
                .group(loop)
                .channel(Epoll.isAvailable() ? EpollDomainDatagramChannel.class : KQueueDomainDatagramChannel.class);
    }

    private Bootstrap bootstrap(GatewayProtocol protocol) {
        return bootstrap().handler(new SimpleChannelInboundHandler<DomainDatagramPacket>() {
            @Override
            @SuppressWarnings("FutureReturnValueIgnored") // The centre never completes exceptionally.
            protected void channelRead0(ChannelHandlerContext context, DomainDatagramPacket datagram) {
                DomainSocketAddress sender = datagram.sender();
                protocol.answer(EventLoops.read(datagram.content()).latin1())
                        .thenAccept(reply -> reply.filter(text ->
                                        sender != null && context.channel().isWritable())
                                .ifPresent(text -> EventLoops.send(
                                        context.channel(),
                                        new DomainDatagramPacket(EventLoops.buffer(Octets.utf8(text)), sender))));
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                log.debug("A reply to hostapd was lost", cause);
            }
        });
    }
}
