package dev.quintet.hlr;

import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.service.support.Require;
import dev.quintet.wire.diameter.Node;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** The {@code quintet.*} settings of the HLR. */
public record HlrSettings(
        @DefaultValue Hlr hlr,
        @DefaultValue Gsup gsup,
        @DefaultValue Diameter diameter,
        @DefaultValue Gateway gateway,
        @DefaultValue Sequence sqn,
        @DefaultValue Samples samples) {

    /** Whom the GSUP and SWx clients serve. */
    public record Hlr(@DefaultValue("wlan") Domain domain) {}

    public record Gsup(
            @DefaultValue("127.0.0.1") String address,
            @DefaultValue("4222") int port,
            @DefaultValue List<String> allow,
            @DefaultValue("") String tlsBundle,
            @DefaultValue List<String> cellularClients) {
        public Gsup {
            KeyPort.of("gsup", address, port, allow, tlsBundle);
        }

        public KeyPort listener() {
            return KeyPort.of("gsup", address, port, allow, tlsBundle);
        }
    }

    /** SWx, which is off without a {@code port}. */
    public record Diameter(
            @DefaultValue("127.0.0.1") String address,
            @Nullable Integer port,
            @DefaultValue List<String> allow,
            @DefaultValue("") String tlsBundle,
            @DefaultValue("hss.quintet.test") String originHost,
            @DefaultValue("quintet.test") String originRealm,

            @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
            Duration watchdog) {
        public Diameter {
            KeyPort.of("diameter", address, port == null ? 0 : port, allow, tlsBundle);
            Require.that(
                    port != null || (allow.isEmpty() && tlsBundle.isEmpty()),
                    "diameter.port",
                    "must be set too, or Diameter stays off");
            Require.valid("diameter.origin-host", Node.parseName(originHost));
            Require.valid("diameter.origin-realm", Node.parseName(originRealm));
            Require.range("diameter.watchdog", watchdog, Duration.ofSeconds(6), Duration.ofMinutes(10));
        }

        Optional<KeyPort> listener() {
            return Optional.ofNullable(port).map(number -> KeyPort.of("diameter", address, number, allow, tlsBundle));
        }
    }

    /** hostapd's vector gateway, which is off while {@code socket} is empty. */
    public record Gateway(@DefaultValue("") String socket) {}

    public record Sequence(
            @DefaultValue("" + Sqn.DEFAULT_IND_BITS) int indBits,
            @DefaultValue("" + Sqn.DEFAULT_DELTA) long delta) {
        public Sequence {
            Require.range("sqn.ind-bits", indBits, 0, Sqn.MAX_IND_BITS);
            Require.range("sqn.delta", delta, 1, Sqn.MAX);
        }
    }

    public record Samples(@DefaultValue("false") boolean enabled) {}
}
