package dev.quintet.server.vectors;

import dev.quintet.service.startup.Require;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** An empty {@code url} means the HLR on this machine. {@code clientName} is how the HLR knows this server. */
public record VectorSettings(
        @DefaultValue("") String url,

        @DefaultValue("3s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout,

        @DefaultValue("") String clientName) {
    private static final String SCHEME = "gsup://";
    private static final int GSUP_PORT = 4222;

    public VectorSettings {
        hlr(url);
        Require.range("vectors.timeout", timeout, Duration.ofMillis(100), Duration.ofSeconds(30));
        Require.that(
                clientName.matches("\\p{Graph}{0,63}"),
                "vectors.client-name",
                "must be up to 63 printable ASCII characters without spaces");
    }

    Optional<InetSocketAddress> hlr() {
        return hlr(url);
    }

    private static Optional<InetSocketAddress> hlr(String url) {
        Require.that(url.isEmpty() || url.startsWith(SCHEME), "vectors.url", "must be " + SCHEME + "HOST:PORT");
        return url.isEmpty()
                ? Optional.empty()
                : Optional.of(Require.valid(
                        "vectors.url", Addresses.parseHostAndPort(url.substring(SCHEME.length()), GSUP_PORT)));
    }
}
