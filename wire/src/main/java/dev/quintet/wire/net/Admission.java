package dev.quintet.wire.net;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;

/** Who may connect to a listener that hands out keys. With nothing {@code allowed}, that is this machine alone. */
public record Admission(List<Cidr> allowed, Optional<Tls> tls) {
    public static final Admission LOOPBACK = new Admission(List.of(), Optional.empty());

    public boolean allows(InetAddress client) {
        return allowed.isEmpty()
                ? client.isLoopbackAddress()
                : allowed.stream().anyMatch(range -> range.contains(client));
    }
}
