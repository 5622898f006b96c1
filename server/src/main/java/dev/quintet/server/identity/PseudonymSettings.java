package dev.quintet.server.identity;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.server.runtime.MethodNames;
import dev.quintet.service.support.Require;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** {@code quintet.pseudonyms.*}. */
public record PseudonymSettings(
        @DefaultValue("true") boolean enabled,

        @DefaultValue({"aka-prime", "aka", "sim"}) List<String> methods,

        @DefaultValue("30d") @DurationUnit(ChronoUnit.SECONDS)
        Duration lifetime) {
    public PseudonymSettings {
        MethodNames.parse("pseudonyms.methods", methods);
        Require.range("pseudonyms.lifetime", lifetime, Duration.ofSeconds(1), IdentityStore.LONGEST_LIFETIME);
    }

    /** Empty if they are switched off. */
    public Set<EapMethod> enabledMethods() {
        return enabled ? Set.copyOf(MethodNames.parse("pseudonyms.methods", methods)) : Set.of();
    }
}
