package dev.quintet.hlr.transfer;

import dev.quintet.core.sim.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Formats a subscriber for Open5GS or osmo-hlr. The result is empty if that core cannot reproduce the subscriber's
 * vectors.
 */
final class CoreLines {
    private static final Set<String> OSMO_FIELDS = Set.of("algorithm", "k", "opc", "gsmAlgorithm", "gsmK");

    private CoreLines() {}

    /** For mongoimport. Open5GS attaches no one without a profile, so each gets the APN "internet" at 1 Gbit/s. */
    static Optional<String> open5gs(StoredSubscriber subscriber, Map<String, String> values) {
        if (algorithm(subscriber) != Algorithm.MILENAGE
                || !Set.of("algorithm", "k", "opc").containsAll(values.keySet())) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                """
            {"schema_version":1,"imsi":"%s","msisdn":[%s],\
            "security":{"k":"%s","op":null,"opc":"%s","amf":"%s","sqn":{"$numberLong":"%d"}},\
            "access_restriction_data":32,"subscriber_status":0,"network_access_mode":0,"subscribed_rau_tau_timer":12,\
            "ambr":{"downlink":{"value":1,"unit":3},"uplink":{"value":1,"unit":3}},\
            "slice":[{"sst":1,"default_indicator":true,"session":[{"name":"internet","type":3,\
            "qos":{"index":9,"arp":{"priority_level":8,"pre_emption_capability":1,"pre_emption_vulnerability":1}},\
            "ambr":{"downlink":{"value":1,"unit":3},"uplink":{"value":1,"unit":3}},"pcc_rule":[]}]}]}""",
                subscriber.imsi(),
                subscriber.msisdn() == null ? "" : '"' + subscriber.msisdn() + '"',
                values.get("k"),
                values.get("opc"),
                subscriber.amf(),
                subscriber.sqn().value()));
    }

    /** XOR is left out: its name in the VTY depends on the version. */
    static Optional<String> osmoHlr(StoredSubscriber subscriber, Map<String, String> values) {
        Algorithm algorithm = algorithm(subscriber);
        String gsm = values.getOrDefault("gsmAlgorithm", algorithm == Algorithm.MILENAGE ? "" : algorithm.toString());
        boolean expressible = gsm.isEmpty()
                || (gsm.startsWith("comp128") && (algorithm == Algorithm.MILENAGE || gsm.equals(algorithm.toString())));
        if (!expressible || !OSMO_FIELDS.containsAll(values.keySet())) {
            return Optional.empty();
        }
        List<String> commands = new ArrayList<>(List.of("create"));
        if (subscriber.msisdn() != null) {
            commands.add("update msisdn " + subscriber.msisdn());
        }
        if (algorithm == Algorithm.MILENAGE) {
            commands.add("update aud3g milenage k " + values.get("k") + " opc " + values.get("opc")
                    + (subscriber.indLength() == null ? "" : " ind-bitlen " + subscriber.indLength()));
        }
        if (!gsm.isEmpty()) {
            commands.add("update aud2g " + gsm + " ki " + values.getOrDefault("gsmK", values.get("k")));
        }
        return Optional.of(commands.stream()
                .map(command -> "subscriber imsi " + subscriber.imsi() + " " + command)
                .collect(Collectors.joining("\n")));
    }

    private static Algorithm algorithm(StoredSubscriber subscriber) {
        return subscriber.credentials().orElseThrow().algorithm();
    }
}
