package dev.quintet.wire.net;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One TCP or TLS stream of frames that state their own size. The {@code on} methods run on its event loop. */
public abstract class Connection extends ByteToMessageDecoder {
    private static final Logger log = LoggerFactory.getLogger(Connection.class);
    private static final Duration TICK = Duration.ofMillis(100);
    private static final String CLOSED_BY_PEER = "it closed the connection";

    private record Attached(Channel channel, Outbox outbox, Consumer<String> onEnd) {}

    private final int headerSize;
    private @Nullable Attached attached;
    private @Nullable Future<?> ticks;
    private long lastHeard;
    private boolean closed;

    /** {@code headerSize} is how much of a frame {@link #frameSize} needs. */
    protected Connection(int headerSize) {
        this.headerSize = headerSize;
    }

    /** The size of the whole frame. A malformed header ends the connection, since the next frame cannot be found. */
    protected abstract Parsed<Integer> frameSize(Octets header);

    /** Frames may be sent: with TLS, the handshake is done. */
    protected abstract void onOpen();

    protected abstract void onFrame(Octets frame);

    /** Ten times a second, with the time since the last frame came. */
    protected abstract void onTick(Duration silence);

    /** Comes once, and perhaps without {@link #onOpen}. */
    protected abstract void onClose();

    /** The TCP connection is there, and no TLS handshake has begun. */
    protected void onConnect() {}

    /** Comes before {@link #onClose}. */
    protected void onHandshakeFailure(Throwable cause) {}

    protected final InetSocketAddress remoteAddress() {
        return (InetSocketAddress) attached().channel().remoteAddress();
    }

    /** The session of an open TLS connection. */
    protected final SSLSession tlsSession() {
        return attached().channel().pipeline().get(SslHandler.class).engine().getSession();
    }

    /** Any thread may send. */
    public final void send(Octets frame) {
        attached().outbox().add(frame);
    }

    /** Sends what is waiting, then closes. Any thread may; the first reason counts. */
    public final void close(String reason) {
        Attached parts = attached();
        if (!parts.channel().eventLoop().inEventLoop()) {
            EventLoops.offer(parts.channel().eventLoop(), () -> close(reason));
        } else if (!closed) {
            closed = true;
            if (ticks != null) {
                ticks.cancel(false);
            }
            parts.outbox().flush();
            EventLoops.close(parts.channel());
            parts.onEnd().accept(reason);
            onClose();
        }
    }

    public final InetAddress localAddress() {
        return ((InetSocketAddress) attached().channel().localAddress()).getAddress();
    }

    /** Blocks, so never on the loop. */
    public final void awaitClose(Duration limit) {
        attached().channel().closeFuture().awaitUninterruptibly(Math.max(0, limit.toMillis()));
    }

    final void attach(Channel channel, Optional<SslHandler> tls, Consumer<String> onEnd) {
        attached = new Attached(channel, new Outbox(channel), onEnd);
        tls.ifPresent(channel.pipeline()::addLast);
        channel.pipeline().addLast(this);
    }

    @Override
    public final void channelActive(ChannelHandlerContext context) {
        onConnect();
        if (context.pipeline().get(SslHandler.class) == null) {
            open(context);
        }
    }

    @Override
    public final void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake) {
            if (handshake.isSuccess()) {
                open(context);
            } else {
                if (!closed) {
                    onHandshakeFailure(handshake.cause());
                }
                close(Tls.explain(handshake.cause()));
            }
        }
    }

    @Override
    public final void channelInactive(ChannelHandlerContext context) throws Exception {
        super.channelInactive(context);
        close(CLOSED_BY_PEER);
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof SSLException || cause.getCause() instanceof SSLException) {
            close(Tls.explain(cause));
        } else if (cause instanceof IOException) {
            close(CLOSED_BY_PEER);
        } else {
            log.error(
                    "A message from {} could not be handled", context.channel().remoteAddress(), cause);
            close("its message could not be handled");
        }
    }

    @Override
    protected final void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        while (!closed && in.readableBytes() >= headerSize) {
            Parsed<Integer> size = frameSize(EventLoops.read(in.slice(in.readerIndex(), headerSize)));
            if (size instanceof Parsed.Malformed<Integer> malformed) {
                close(malformed.problem());
            } else if (size instanceof Parsed.Ok<Integer> ok && in.readableBytes() >= ok.value()) {
                lastHeard = System.nanoTime();
                onFrame(EventLoops.read(in.readSlice(ok.value())));
            } else {
                return;
            }
        }
        if (closed) {
            in.skipBytes(in.readableBytes());
        }
    }

    private void open(ChannelHandlerContext context) {
        if (ticks == null && !closed) {
            lastHeard = System.nanoTime();
            ticks = context.executor()
                    .scheduleWithFixedDelay(
                            () -> onTick(Duration.ofNanos(System.nanoTime() - lastHeard)),
                            TICK.toMillis(),
                            TICK.toMillis(),
                            TimeUnit.MILLISECONDS);
            onOpen();
        }
    }

    private Attached attached() {
        return Objects.requireNonNull(attached);
    }
}
