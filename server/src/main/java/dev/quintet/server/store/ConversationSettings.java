package dev.quintet.server.store;

import dev.quintet.service.support.Require;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** {@code quintet.conversations.*}. */
public record ConversationSettings(
        @DefaultValue("memory") String store,
        @DefaultValue("20000") int max,
        @DefaultValue("20") int maxRounds,

        @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout) {
    public ConversationSettings {
        Require.that(store.matches("memory|postgres"), "conversations.store", "must be memory or postgres");
        Require.range("conversations.max", max, 1, 10_000_000);
        Require.range("conversations.max-rounds", maxRounds, 2, 100);
        Require.range("conversations.timeout", timeout, Duration.ofSeconds(1), Duration.ofMinutes(10));
    }
}
