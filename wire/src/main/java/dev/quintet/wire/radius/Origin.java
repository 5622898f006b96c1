package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;

/** Where a packet came from, and its way back. */
public interface Origin {
    InetSocketAddress address();

    /** Our address that the packet was sent to, where that is known. */
    default Optional<InetAddress> recipient() {
        return Optional.empty();
    }

    void reply(Octets packet);

    /** A stream that has carried a bad packet cannot be trusted again (RFC 6613 section 2.6.4). */
    default void distrust() {}
}
