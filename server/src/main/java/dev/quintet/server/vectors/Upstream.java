package dev.quintet.server.vectors;

import dev.quintet.service.support.Require;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import java.util.List;

/** One HLR or HSS as the settings under {@code key} give it. Without {@code peers} it is the HLR on this machine. */
record Upstream(
        String key,
        Protocol protocol,
        List<InetSocketAddress> peers,
        String tlsBundle,
        VectorSettings.Diameter diameter) {
    private static final int MAX_PEERS = 8;

    enum Protocol {
        GSUP("gsup://", 4222, 4222),
        DIAMETER("diameter://", 3868, 5868);

        private final String scheme;
        private final int port;
        private final int tlsPort;

        Protocol(String scheme, int port, int tlsPort) {
            this.scheme = scheme;
            this.port = port;
            this.tlsPort = tlsPort;
        }

        String url(InetSocketAddress address) {
            return scheme + Addresses.format(address);
        }
    }

    static Upstream of(String key, VectorSettings.Route route) {
        List<String> urls = route.url();
        Protocol protocol = urls.stream().anyMatch(url -> url.startsWith(Protocol.DIAMETER.scheme))
                ? Protocol.DIAMETER
                : Protocol.GSUP;
        Require.that(
                urls.stream().allMatch(url -> url.startsWith(protocol.scheme))
                        && urls.size() <= (protocol == Protocol.GSUP ? 1 : MAX_PEERS),
                key + ".url",
                "must be gsup://HOST:PORT, or up to " + MAX_PEERS + " of diameter://HOST:PORT apart by commas");
        route.diameter().check(key + ".diameter");
        int defaultPort = route.tlsBundle().isEmpty() ? protocol.port : protocol.tlsPort;
        List<InetSocketAddress> peers = urls.stream()
                .map(url -> Require.valid(
                        key + ".url", Addresses.parseHostAndPort(url.substring(protocol.scheme.length()), defaultPort)))
                .distinct()
                .toList();
        return new Upstream(key, protocol, peers, route.tlsBundle(), route.diameter());
    }

    /** Equal for routes that can share their connections. A peer may refuse a second one under the same name. */
    Upstream withoutKey() {
        return new Upstream("", protocol, peers, tlsBundle, diameter);
    }
}
