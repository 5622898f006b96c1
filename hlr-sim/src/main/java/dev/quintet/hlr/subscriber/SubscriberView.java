package dev.quintet.hlr.subscriber;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber as the API shows it.
 *
 * @param parameters the algorithm's settings that are neither secret nor at their default
 * @param sqn the last one used
 * @param wlanSqn null unless the WLAN application has a key of its own
 * @param resLength null where nothing computes a RES
 */
record SubscriberView(
        String imsi,
        String algorithm,
        Map<String, String> parameters,
        String amf,
        String sqn,
        @Nullable String wlanSqn,
        int indLength,
        @Nullable Integer resLength,
        @Nullable String iccid,
        @Nullable String msisdn,
        @Nullable String label,
        boolean barred,
        boolean non3gppAccess) {
    private static final Rand ANY_RAND = new Rand(Octets.zeros(Rand.SIZE));

    static SubscriberView of(SubscriberEntity row, Optional<Credentials> credentials, int defaultIndBits) {
        Map<String, String> parameters =
                new LinkedHashMap<>(credentials.map(Credentials::publicFields).orElse(Map.of()));
        parameters.keySet().removeAll(List.of(CredentialField.ALGORITHM.key(), CredentialField.RES_LENGTH.key()));
        return new SubscriberView(
                row.imsi,
                row.algorithm,
                parameters,
                new Amf(row.amf).toString(),
                new Sqn(row.sqn).toString(),
                credentials.flatMap(Credentials::wlan).isPresent()
                        ? new Sqn(Objects.requireNonNullElse(row.wlanSqn, row.sqn)).toString()
                        : null,
                Objects.requireNonNullElse(row.indBits, defaultIndBits),
                credentials
                        .flatMap(Credentials::aka)
                        .map(aka -> aka.run(ANY_RAND).res().reveal().size())
                        .orElse(null),
                row.iccid,
                row.msisdn,
                row.label,
                row.barred,
                row.non3gppAccess);
    }
}
