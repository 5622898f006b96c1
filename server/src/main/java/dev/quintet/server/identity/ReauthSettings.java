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

/** {@code quintet.reauth.*}. */
public record ReauthSettings(
        @DefaultValue("true") boolean enabled,

        @DefaultValue({"aka-prime", "aka", "sim"}) List<String> methods,

        @DefaultValue("12h") @DurationUnit(ChronoUnit.SECONDS)
        Duration lifetime,

        @DefaultValue("1000") int maxCount) {
    public ReauthSettings {
        MethodNames.parse("reauth.methods", methods);
        Require.range("reauth.lifetime", lifetime, Duration.ofSeconds(1), IdentityStore.LONGEST_LIFETIME);
        Require.range("reauth.max-count", maxCount, 1, 0xffff);
    }

    /** Empty if they are switched off. */
    public Set<EapMethod> enabledMethods() {
        return enabled ? Set.copyOf(MethodNames.parse("reauth.methods", methods)) : Set.of();
    }
}
