package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.BiConsumer;

/** A UDP port for RADIUS. A reply leaves from the address that was asked. It closes with its event loop. */
public final class RadiusListener {
    private RadiusListener() {}

    /** The handler runs on the loop, and only the loop may reply. Returns the address that was bound. */
    public static InetSocketAddress bind(EventLoop loop, InetSocketAddress address, BiConsumer<Origin, Octets> handler)
            throws IOException {
        if (address.getAddress().isAnyLocalAddress()) {
            return new WildcardPort(loop, address.getAddress(), handler).bind(address.getPort());
        }
        RadiusSocket socket = RadiusSocket.serving(address.getAddress(), handler);
        return (InetSocketAddress)
                EventLoops.bind(socket.bootstrap(loop), address).localAddress();
    }
}
