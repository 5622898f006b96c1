package dev.quintet.wire.net;

import dev.quintet.core.bytes.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.List;

/** Gathers what any thread sends on a stream, so that a batch costs one hand-off to the loop and one write. */
final class Outbox {
    private final Channel channel;
    private List<Octets> waiting = new ArrayList<>();

    Outbox(Channel channel) {
        this.channel = channel;
    }

    void add(Octets frame) {
        boolean first;
        synchronized (this) {
            first = waiting.isEmpty();
            waiting.add(frame);
        }
        if (first) {
            EventLoops.offer(channel.eventLoop(), this::flush);
        }
    }

    /** Only on the loop. */
    void flush() {
        List<Octets> batch;
        synchronized (this) {
            batch = waiting;
            waiting = new ArrayList<>();
        }
        if (!batch.isEmpty() && channel.isActive()) {
            ByteBuf buffer = channel.alloc()
                    .ioBuffer(batch.stream().mapToInt(Octets::size).sum());
            batch.forEach(frame -> buffer.writeBytes(frame.toArray()));
            EventLoops.send(channel, buffer);
        }
    }
}
