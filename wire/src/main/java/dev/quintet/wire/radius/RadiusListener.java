package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import io.netty.channel.nio.NioIoOps;
import io.netty.channel.nio.NioSelectableChannelIoHandle;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A UDP socket for RADIUS. It closes with its event loop. A datagram needs none of a Netty channel's queues and pooled
 * buffers, so the loop serves the JDK's socket directly.
 */
public final class RadiusListener {
    private static final Logger log = LoggerFactory.getLogger(RadiusListener.class);
    private static final int SOCKET_BUFFER = 4 << 20;

    /** Then the loop's other sockets and its tasks have their turn. */
    private static final int READS_PER_TURN = 1024;

    /** Replies leave together, at the end of the turn or once there are this many, and so wake a local NAS only once. */
    private static final int BURST = 8;

    private record Sender(RadiusListener listener, InetSocketAddress address) implements Origin {
        @Override
        public void reply(Octets packet) {
            listener.add(packet, address);
        }
    }

    private record Reply(Octets packet, InetSocketAddress address) {}

    private final DatagramChannel socket;
    private final EventLoop loop;
    private final BiConsumer<Origin, Octets> handler;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(RadiusPacket.MAX_SIZE);
    private final byte[] bytes = new byte[RadiusPacket.MAX_SIZE];
    private final List<Reply> replies = new ArrayList<>();
    private boolean flushIsDue;

    private RadiusListener(DatagramChannel socket, EventLoop loop, BiConsumer<Origin, Octets> handler) {
        this.socket = socket;
        this.loop = loop;
        this.handler = handler;
    }

    /** The handler runs on the loop, and only the loop may reply. Returns the address that was bound. */
    @SuppressWarnings("try") // Netty declares the handle to throw anything on closing.
    public static InetSocketAddress bind(EventLoop loop, InetSocketAddress address, BiConsumer<Origin, Octets> handler)
            throws IOException {
        DatagramChannel socket = open(address);
        try {
            socket.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER)
                    .setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER)
                    .bind(address)
                    .configureBlocking(false);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        RadiusListener listener = new RadiusListener(socket, loop, handler);
        ((IoEventLoop) loop)
                .register(new NioSelectableChannelIoHandle<>(socket) {
                    @Override
                    protected void handle(DatagramChannel ready, SelectionKey key) {
                        listener.read();
                    }
                })
                .syncUninterruptibly()
                .getNow()
                .submit(NioIoOps.READ);
        // The selector learns of the new interest only when it wakes.
        loop.execute(listener::read);
        return (InetSocketAddress) socket.getLocalAddress();
    }

    private static DatagramChannel open(InetSocketAddress address) throws IOException {
        try {
            return DatagramChannel.open(
                    address.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (UnsupportedOperationException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void read() {
        for (int count = 0; count < READS_PER_TURN; count++) {
            try {
                InetSocketAddress source = (InetSocketAddress) socket.receive(buffer.clear());
                if (source == null) {
                    break;
                }
                int size = buffer.position();
                buffer.get(0, bytes, 0, size);
                handler.accept(new Sender(this, source), Octets.copyOf(bytes, 0, size));
            } catch (IOException e) {
                log.debug("A RADIUS packet could not be read", e);
                return;
            } catch (RuntimeException | Error bug) {
                // Even an error must not end the loop, which the health checks would not notice.
                log.error("A RADIUS packet could not be handled", bug);
            }
        }
    }

    private void add(Octets packet, InetSocketAddress address) {
        replies.add(new Reply(packet, address));
        if (replies.size() >= BURST) {
            flush();
        } else if (!flushIsDue) {
            flushIsDue = true;
            EventLoops.offer(loop, () -> {
                flushIsDue = false;
                flush();
            });
        }
    }

    private void flush() {
        replies.forEach(reply -> send(reply.packet(), reply.address()));
        replies.clear();
    }

    /** A reply that cannot leave is one that was lost: the NAS asks again, and gets it from the cache. */
    private void send(Octets packet, InetSocketAddress address) {
        packet.copyTo(bytes, 0);
        try {
            if (socket.send(buffer.clear().put(bytes, 0, packet.size()).flip(), address) == 0) {
                log.debug("A RADIUS reply could not be sent: the socket's buffer is full");
            }
        } catch (IOException e) {
            log.debug("A RADIUS reply could not be sent", e);
        }
    }
}
