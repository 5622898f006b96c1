package dev.quintet.server.vectors;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.runtime.MigratedSchema;
import dev.quintet.server.runtime.ServerLoop;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The links to the HLRs. */
@Configuration(proxyBeanMethods = false)
public class VectorConfiguration {
    @Bean
    OriginHosts originHosts(MigratedSchema schema) {
        return new OriginHosts(schema.database());
    }

    @Bean
    VectorSource vectors(
            ServerLoop loop,
            VectorSettings settings,
            LocalHlr local,
            SslBundles bundles,
            IdentityStore identities,
            OriginHosts hosts,
            MeterRegistry meters,
            Randomness randomness) {
        VectorSource vectors =
                new Connector(loop.events(), local, bundles, identities::revoke, hosts, randomness).connect(settings);
        vectors.links().stream()
                .map(VectorSource.Link::url)
                .distinct()
                .forEach(url -> Gauge.builder(
                                "quintet.hlr.link.up",
                                () -> vectors.links().contains(new VectorSource.Link(url, false)) ? 0 : 1)
                        .tag("url", url)
                        .register(meters));
        return vectors;
    }
}
