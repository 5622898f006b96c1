package dev.quintet.server.vectors;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.ServerLoop;
import dev.quintet.server.ServerSettings;
import dev.quintet.wire.gsup.GsupClient;
import dev.quintet.wire.net.Endpoint;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The links to the HLRs. */
@Configuration(proxyBeanMethods = false)
public class VectorConfiguration {
    @Bean
    VectorSource vectors(
            ServerLoop loop, ServerSettings settings, LocalHlr local, MeterRegistry meters, Randomness randomness) {
        VectorSettings vectors = settings.vectors();
        InetSocketAddress hlr = vectors.hlr().orElse(local.address());
        // osmo-hlr sends its answers to one connection for each name, so two servers must not share one.
        String name = vectors.clientName().isEmpty() ? "quintet-" + randomness.next(4) : vectors.clientName();
        GsupClient client = new GsupClient(
                loop.events(),
                Endpoint.plain(hlr),
                name,
                vectors.timeout(),
                imsi -> CompletableFuture.completedFuture(false));
        Gauge.builder("quintet.hlr.link.up", () -> client.isUp() ? 1 : 0).register(meters);
        return new GsupVectors(client, hlr);
    }
}
