package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.support.Require;
import dev.quintet.wire.diameter.Node;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The HLR for every subscriber that none of the {@code routes} claims. An empty {@code url} means the one on this
 * machine. {@code clientName} is how a GSUP HLR knows this server.
 */
public record VectorSettings(
        @DefaultValue List<String> url,
        @DefaultValue("") String tlsBundle,
        @DefaultValue Diameter diameter,

        @DefaultValue("3s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout,

        @DefaultValue("") String clientName,
        @DefaultValue Map<String, Route> routes) {
    private static final int MAX_ROUTES = 64;

    public record Route(
            @DefaultValue List<String> prefixes,
            @DefaultValue List<String> url,
            @DefaultValue("") String tlsBundle,
            @DefaultValue Diameter diameter) {}

    /**
     * An empty {@code originHost} is the lab's kept name, and an empty {@code destinationRealm} is the peer's own.
     * {@code takeOver} allows displacing a subscriber's AAA server that is not one of ours.
     */
    public record Diameter(
            @DefaultValue("") String originHost,
            @DefaultValue("aaa.quintet.test") String originRealm,
            @DefaultValue("") String destinationHost,
            @DefaultValue("") String destinationRealm,
            @DefaultValue("false") boolean takeOver,

            @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
            Duration watchdog) {
        void check(String key) {
            Require.valid(key + ".origin-realm", Node.parseName(originRealm));
            Map.of(
                            ".origin-host",
                            originHost,
                            ".destination-host",
                            destinationHost,
                            ".destination-realm",
                            destinationRealm)
                    .forEach((member, name) -> {
                        if (!name.isEmpty()) {
                            Require.valid(key + member, Node.parseName(name));
                        }
                    });
            Require.range(key + ".watchdog", watchdog, Duration.ofSeconds(6), Duration.ofMinutes(10));
        }
    }

    public VectorSettings {
        Require.range("vectors.timeout", timeout, Duration.ofMillis(100), Duration.ofSeconds(30));
        Require.that(
                clientName.matches("\\p{Graph}{0,63}"),
                "vectors.client-name",
                "must be up to 63 printable ASCII characters without spaces");
        Require.that(routes.size() <= MAX_ROUTES, "vectors.routes", "must have at most " + MAX_ROUTES + " routes");
        upstreams(new Route(List.of(), url, tlsBundle, diameter), routes);
    }

    /** By IMSI prefix. The empty prefix has the HLR for all others. */
    Map<String, Upstream> upstreams() {
        return upstreams(new Route(List.of(), url, tlsBundle, diameter), routes);
    }

    private static Map<String, Upstream> upstreams(Route others, Map<String, Route> routes) {
        Map<String, Upstream> byPrefix = new TreeMap<>(Map.of("", Upstream.of("vectors", others)));
        routes.forEach((name, route) -> {
            String key = "vectors.routes." + name;
            Require.that(!route.url().isEmpty(), key + ".url", "must name an HLR");
            Require.that(!route.prefixes().isEmpty(), key + ".prefixes", "must list the IMSI prefixes of the route");
            Upstream upstream = Upstream.of(key, route);
            for (String prefix : route.prefixes()) {
                Require.that(
                        prefix.matches("[0-9]{1," + Imsi.MAX_DIGITS + "}"),
                        key + ".prefixes",
                        "must each be 1 to " + Imsi.MAX_DIGITS + " digits");
                Require.that(byPrefix.put(prefix, upstream) == null, key + ".prefixes", "repeats the prefix " + prefix);
            }
        });
        return byPrefix;
    }
}
