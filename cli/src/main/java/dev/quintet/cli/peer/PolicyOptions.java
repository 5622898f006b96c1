package dev.quintet.cli.peer;

import dev.quintet.cli.common.Converters;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Imsi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a peer runs, shows and accepts. */
public final class PolicyOptions {
    @Option(
            names = "--method",
            paramLabel = "M",
            required = true,
            split = ",",
            description = "sim, aka or aka-prime; or several, best first.")
    private List<EapMethod> methods = new ArrayList<>();

    @Option(
            names = "--identity",
            paramLabel = "NAI",
            description = "The permanent identity. Default: the method's digit, the IMSI, and the realm.")
    private @Nullable Nai identity;

    @Option(names = "--anonymous-identity", paramLabel = "NAI", description = "What to send in EAP-Response/Identity.")
    private @Nullable Nai outer;

    @Option(
            names = "--realm",
            paramLabel = "REALM",
            description = "Default: the IMSI's 3gppnetwork.org realm. May be empty.")
    private @Nullable Nai realm;

    @Option(names = "--network-name", paramLabel = "NAME", description = "Refuse EAP-AKA' under another network name.")
    private String networkName = "";

    @Option(
            names = "--min-triplets",
            paramLabel = "N",
            description = "Refuse EAP-SIM with fewer RANDs. Default: ${DEFAULT-VALUE}.")
    private int minTriplets = MethodConstants.MIN_TRIPLETS;

    @Option(names = "--no-result-indication", description = "Decline protected result indications.")
    private boolean noResultIndication;

    @Option(names = "--conservative", description = "Withhold the IMSI while the card has a pseudonym.")
    private boolean conservative;

    public List<EapMethod> methods() {
        return methods.stream().distinct().toList();
    }

    public PeerSettings settings(Imsi imsi, String cardRealm) {
        return PeerSettings.of(
                        methods(),
                        imsi,
                        realm == null ? cardRealm : realm.bytes().latin1())
                .withIdentities(Optional.ofNullable(identity), Optional.ofNullable(outer))
                .withChallengePolicy(
                        networkName,
                        Converters.within(
                                "--min-triplets",
                                minTriplets,
                                MethodConstants.MIN_TRIPLETS,
                                MethodConstants.MAX_TRIPLETS))
                .withResultIndication(!noResultIndication)
                .withConservativePolicy(conservative);
    }
}
