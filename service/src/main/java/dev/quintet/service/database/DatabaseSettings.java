package dev.quintet.service.database;

import dev.quintet.service.support.Require;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** {@code timeout} is how long an authentication waits for one read or write. */
public record DatabaseSettings(
        @DefaultValue("2s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout) {
    public DatabaseSettings {
        Require.range("database.timeout", timeout, Duration.ofMillis(250), Duration.ofSeconds(30));
    }
}
