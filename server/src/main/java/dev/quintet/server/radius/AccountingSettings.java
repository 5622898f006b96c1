package dev.quintet.server.radius;

import dev.quintet.service.support.Require;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** {@code quintet.accounting.*}. A session is forgotten {@code maxAge} after its last record. */
public record AccountingSettings(
        @DefaultValue("1813") int port,

        @DefaultValue("30d") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxAge,

        @DefaultValue("1000000") int maxSessions) {
    public AccountingSettings {
        Require.port("accounting.port", port);
        Require.range("accounting.max-age", maxAge, Duration.ofSeconds(1), Duration.ofDays(3650));
        Require.range("accounting.max-sessions", maxSessions, 1, 100_000_000);
    }
}
