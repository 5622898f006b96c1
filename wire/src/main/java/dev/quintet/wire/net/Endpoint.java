package dev.quintet.wire.net;

import java.net.InetSocketAddress;
import java.util.Optional;

/** Where to connect, and whether with TLS. */
public record Endpoint(InetSocketAddress address, Optional<Tls> tls) {
    public static Endpoint plain(InetSocketAddress address) {
        return new Endpoint(address, Optional.empty());
    }

    @Override
    public String toString() {
        return Addresses.format(address);
    }
}
