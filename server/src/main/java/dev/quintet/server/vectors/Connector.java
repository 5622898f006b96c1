package dev.quintet.server.vectors;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.startup.TlsBundles;
import dev.quintet.wire.diameter.DiameterClient;
import dev.quintet.wire.diameter.LocalNode;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.gsup.GsupClient;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.Tls;
import io.netty.channel.EventLoop;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.ssl.SslBundles;

/** Opens the links that the settings describe. */
record Connector(EventLoop loop, LocalHlr local, SslBundles bundles, Revocation revocation, Randomness randomness) {
    VectorSource connect(VectorSettings settings) {
        Map<Upstream, VectorSource> shared = new HashMap<>();
        Map<String, VectorSource> byPrefix = new LinkedHashMap<>();
        settings.upstreams()
                .forEach((prefix, upstream) -> byPrefix.put(
                        prefix, shared.computeIfAbsent(upstream.withoutKey(), unseen -> connect(upstream, settings))));
        return new RoutedVectors(byPrefix);
    }

    private VectorSource connect(Upstream upstream, VectorSettings settings) {
        Optional<Tls> tls = TlsBundles.engines(bundles, upstream.key() + ".tls-bundle", upstream.tlsBundle())
                .map(Tls::new);
        List<Endpoint> peers = (upstream.peers().isEmpty() ? List.of(local.address()) : upstream.peers())
                .stream().map(address -> new Endpoint(address, tls)).toList();
        // osmo-hlr and Diameter peers keep one connection for each name, so two servers must not share one.
        String uniqueName = "quintet-" + randomness.next(4);
        if (upstream.protocol() == Upstream.Protocol.GSUP) {
            String name = given(settings.clientName()).orElse(uniqueName);
            return new GsupVectors(
                    new GsupClient(loop, peers.get(0), name, settings.timeout(), revocation::revoke),
                    peers.get(0).address());
        }
        VectorSettings.Diameter names = upstream.diameter();
        Node node =
                new Node(given(names.originHost()).orElse(uniqueName + "." + names.originRealm()), names.originRealm());
        return new SwxVectors(
                new DiameterClient(
                        loop,
                        new LocalNode(node, names.watchdog(), randomness),
                        new DiameterClient.Destination(
                                peers, given(names.destinationRealm()), given(names.destinationHost())),
                        settings.timeout(),
                        new HssRequests(revocation)),
                revocation);
    }

    private static Optional<String> given(String setting) {
        return Optional.of(setting).filter(text -> !text.isEmpty());
    }
}
