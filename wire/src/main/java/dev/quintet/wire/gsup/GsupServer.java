package dev.quintet.wire.gsup;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.net.EventLoops;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers Send Auth Info requests on one TCP port. */
public final class GsupServer implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(GsupServer.class);
    private static final int MAX_CONNECTIONS = 256;

    /** Must not block, and must always complete with an answer. */
    public interface Hlr {
        CompletableFuture<GsupMessage.AuthInfoAnswer> answer(GsupMessage.AuthInfoRequest request);
    }

    private final EventLoop loop = EventLoops.start("gsup-server");
    private final Hlr hlr;
    private final InetSocketAddress address;
    private int connections;

    public GsupServer(InetSocketAddress address, Hlr hlr) throws IOException {
        this.hlr = hlr;
        ServerBootstrap bootstrap = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new Link());
                    }
                });
        try {
            this.address =
                    (InetSocketAddress) EventLoops.bind(bootstrap, address).localAddress();
        } catch (IOException e) {
            EventLoops.stop(loop);
            throw e;
        }
    }

    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void close() {
        EventLoops.stop(loop);
    }

    private final class Link extends IpaHandler {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            if (++connections > MAX_CONNECTIONS) {
                EventLoops.close(context.channel());
            } else {
                send(context.channel(), IpaFrame.IDENTITY_REQUEST);
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            connections--;
        }

        /** A client that does not read its answers is not read from either. */
        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            context.channel().config().setAutoRead(context.channel().isWritable());
        }

        @Override
        void onFrame(Channel channel, IpaFrame frame) {
            frame.gsup().map(GsupCodec::parse).ifPresent(parsed -> {
                if (parsed instanceof Parsed.Ok<GsupMessage> ok) {
                    onMessage(channel, ok.value());
                } else {
                    log.debug("Ignored GSUP from {}: {}", channel.remoteAddress(), parsed);
                }
            });
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The HLR always completes with an answer.
        private void onMessage(Channel channel, GsupMessage message) {
            if (message instanceof GsupMessage.AuthInfoRequest request) {
                hlr.answer(request).thenAccept(answer -> send(channel, IpaFrame.of(answer)));
            } else if (message instanceof GsupMessage.Unusable unusable && unusable.isRequest()) {
                send(channel, IpaFrame.of(new GsupMessage.Refusal(unusable.imsi(), unusable.type(), unusable.cause())));
            }
        }
    }
}
