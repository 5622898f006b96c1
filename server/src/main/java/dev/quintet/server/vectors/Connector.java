package dev.quintet.server.vectors;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.support.TlsBundles;
import dev.quintet.wire.diameter.DiameterClient;
import dev.quintet.wire.diameter.LocalNode;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.gsup.GsupClient;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.Tls;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ssl.SslBundles;

/** Opens the links that the settings describe. */
record Connector(
        EventLoop loop,
        LocalHlr local,
        SslBundles bundles,
        Revocation revocation,
        OriginHosts hosts,
        Randomness randomness) {
    private static final Logger log = LoggerFactory.getLogger(Connector.class);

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
        return upstream.protocol() == Upstream.Protocol.GSUP
                ? gsup(peers.get(0), settings)
                : swx(upstream, peers, settings.timeout());
    }

    private VectorSource gsup(Endpoint hlr, VectorSettings settings) {
        // osmo-hlr keeps one connection for each name, so two servers must not share one.
        String name = given(settings.clientName()).orElseGet(() -> "quintet-" + randomness.next(4));
        return new GsupVectors(new GsupClient(loop, hlr, name, settings.timeout(), revocation::revoke), hlr.address());
    }

    private VectorSource swx(Upstream upstream, List<Endpoint> peers, Duration timeout) {
        VectorSettings.Diameter settings = upstream.diameter();
        String realm = settings.originRealm();
        String host = given(settings.originHost()).orElse(hosts.label() + "." + realm);
        Optional<String> replicaHost = settings.originHost().isEmpty()
                ? hosts.replicaLabel(randomness).map(label -> label + "." + realm)
                : Optional.empty();
        hosts.add(host);
        log.info("Origin-Host is {} for the Diameter peers {}", host, peers);
        DiameterClient client = new DiameterClient(
                loop,
                new LocalNode(new Node(host, realm), replicaHost, settings.watchdog(), randomness),
                new DiameterClient.Destination(
                        peers, given(settings.destinationRealm()), given(settings.destinationHost())),
                timeout,
                new HssRequests(revocation));
        return new SwxVectors(
                client,
                new SwxRequests(client, hosts, settings),
                new SwxFailures("quintet." + upstream.key() + ".diameter", host, settings.takeOver()),
                revocation);
    }

    private static Optional<String> given(String setting) {
        return Optional.of(setting).filter(text -> !text.isEmpty());
    }
}
