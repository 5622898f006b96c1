package dev.quintet.server.runtime;

import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;

/** The thread that RADIUS and the HLR links share. */
public record ServerLoop(EventLoop events) implements AutoCloseable {
    @Override
    public void close() {
        EventLoops.stop(events);
    }
}
