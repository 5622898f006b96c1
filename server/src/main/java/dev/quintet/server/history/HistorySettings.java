package dev.quintet.server.history;

import dev.quintet.service.support.Require;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/** {@code quintet.history.*}. {@code tracesPerSecond} is how many accepts are traced; every other outcome is. */
public record HistorySettings(
        @DefaultValue("true") boolean enabled,

        @DefaultValue("7d") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxAge,

        @DefaultValue("1000000") int maxEntries,
        @DefaultValue("256MB") DataSize maxTraceSize,
        @DefaultValue("10") int tracesPerSecond) {

    public HistorySettings {
        Require.range("history.max-age", maxAge, Duration.ofSeconds(1), Duration.ofDays(3650));
        Require.range("history.max-entries", maxEntries, 1, 100_000_000);
        Require.that(
                maxTraceSize.toKilobytes() >= 1 && maxTraceSize.toGigabytes() <= 16,
                "history.max-trace-size",
                "must be from 1KB to 16GB");
        Require.range("history.traces-per-second", tracesPerSecond, 0, 10_000);
    }
}
