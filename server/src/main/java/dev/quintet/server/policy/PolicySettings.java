package dev.quintet.server.policy;

import dev.quintet.service.support.Require;
import dev.quintet.wire.radius.AttributeDictionary;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** {@code quintet.policy.*}. The first rule that matches decides; without one, access is allowed. */
public record PolicySettings(
        @DefaultValue List<RuleSettings> rules,

        @DefaultValue("30d") @DurationUnit(ChronoUnit.SECONDS)
        Duration cuiLifetime) {
    private static final int MAX_RULES = 1000;

    /** An empty condition matches all. */
    public record RuleSettings(
            @DefaultValue("") String name,
            @DefaultValue("") String client,
            @DefaultValue("") String realm,
            @DefaultValue("") String imsiPrefix,
            @DefaultValue("") String ssid,
            @DefaultValue("allow") String action,
            @Nullable Integer notification,
            @DefaultValue List<String> methods,
            @DefaultValue("") String networkName,
            @Nullable Boolean pseudonyms,
            @Nullable Boolean reauth,
            @Nullable Integer vlan,
            @DefaultValue List<String> reply) {}

    public PolicySettings {
        Require.range("policy.cui-lifetime", cuiLifetime, Duration.ofSeconds(1), Duration.ofDays(3650));
        Require.that(rules.size() <= MAX_RULES, "policy.rules", "must hold at most " + MAX_RULES + " rules");
    }

    /** Checks the rules, whose replies may use the dictionary's names. */
    public void check(AttributeDictionary dictionary) {
        Rule.allOf(rules, dictionary);
    }
}
