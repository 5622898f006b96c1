package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import java.net.InetSocketAddress;

/** Where a packet came from, and its way back. */
public interface Origin {
    InetSocketAddress address();

    void reply(Octets packet);

    /** A stream that has carried a bad packet cannot be trusted again (RFC 6613 section 2.6.4). */
    default void distrust() {}
}
