package dev.quintet.peer.conformance;

import dev.quintet.core.bytes.Octets;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;

/** One source port's datagrams to and from the server. */
public interface Link extends Closeable {
    /** Each link has a source port of its own, so that a late reply never reaches another case. */
    interface Opener {
        Link open() throws IOException;
    }

    void send(Octets datagram) throws IOException;

    Optional<Octets> receive(Duration patience) throws IOException;

    static Opener udp(InetSocketAddress server) {
        return () -> new UdpLink(server);
    }
}
