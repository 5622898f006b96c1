package dev.quintet.wire.net;

import dev.quintet.core.bytes.Octets;
import io.netty.bootstrap.AbstractBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** One thread owns each listener's state, so that none of it needs a lock. */
public final class EventLoops {
    private EventLoops() {}

    public static EventLoop start(String name) {
        return start(name, Transport.loops());
    }

    public static EventLoop start(String name, IoHandlerFactory transport) {
        return new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), transport).next();
    }

    /** Closes the loop's channels too. */
    public static void stop(EventLoop loop) {
        loop.parent().shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    public static Channel bind(AbstractBootstrap<?, ?> bootstrap, SocketAddress address) throws IOException {
        ChannelFuture bound = bootstrap.bind(address).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            // The native transport puts its call and errno before the system's words.
            String reason =
                    String.valueOf(bound.cause().getMessage()).replaceFirst("^\\w+\\(\\.*\\) failed[^:]*: ", "");
            throw new IOException(reason, bound.cause());
        }
        return bound.channel();
    }

    /** Sends without waiting. A failure reaches the channel's {@code exceptionCaught}. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static void send(Channel channel, Object message) {
        channel.writeAndFlush(message, channel.voidPromise());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
    public static void close(Channel channel) {
        channel.close();
    }

    /** Runs a task on the loop, unless that has stopped. */
    public static void offer(EventLoop loop, Runnable task) {
        try {
            loop.execute(task);
        } catch (RejectedExecutionException stopped) {
            // Its channels are closed, so nothing is left for the task to act on.
        }
    }

    /** Runs until the loop stops. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static void every(EventLoop loop, Duration period, Runnable task) {
        loop.scheduleWithFixedDelay(task, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    public static Octets read(ByteBuf buffer) {
        return Octets.copyOf(ByteBufUtil.getBytes(buffer));
    }

    public static ByteBuf buffer(Octets bytes) {
        return Unpooled.wrappedBuffer(bytes.toArray());
    }
}
