package dev.quintet.cli.peer;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.MncLengthOption;
import dev.quintet.cli.privacy.CarrierKeyFile;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.sim.Imsi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private final MncLengthOption mncLength = new MncLengthOption();

    @Option(names = "--network-name", paramLabel = "NAME", description = "Refuse EAP-AKA' under another network name.")
    private String networkName = "";

    @Option(
            names = "--min-triplets",
            paramLabel = "N",
            description = "Refuse EAP-SIM with fewer RANDs. Default: ${DEFAULT-VALUE}.")
    private int minTriplets = MethodConstants.MIN_TRIPLETS;

    @Option(names = "--no-result-indication", description = "Decline protected result indications.")
    private boolean noResultIndication;

    @Mixin
    private final DeviceOptions device = new DeviceOptions();

    @Option(
            names = "--carrier-key",
            paramLabel = "FILE",
            description =
                    "Encrypt the IMSI with this PEM certificate or public key, or the WLAN key of this carrier-keys JSON.")
    private @Nullable Path carrierKeyFile;

    @Option(
            names = "--key-identifier",
            paramLabel = "ID",
            description = "What to call that key. Default: what the file gives. May be empty.")
    private @Nullable String keyIdentifier;

    @Option(
            names = "--forward-secrecy",
            paramLabel = "MODE",
            description =
                    "In EAP-AKA': off, offered (use it if the server does) or required. Default: ${DEFAULT-VALUE}.")
    private String forwardSecrecy = "offered";

    @Option(
            names = "--forward-secrecy-groups",
            paramLabel = "G",
            split = ",",
            description = "x25519 or p256. Default: both.")
    private List<String> groups = new ArrayList<>();

    public List<EapMethod> methods() {
        return methods.stream().distinct().toList();
    }

    public PeerSettings settings(Imsi imsi, String cardRealm) {
        PeerSettings settings = PeerSettings.of(methods(), imsi, realm(imsi, cardRealm))
                .withIdentities(Optional.ofNullable(identity), Optional.ofNullable(outer))
                .withChallengePolicy(
                        networkName,
                        Converters.within(
                                "--min-triplets",
                                minTriplets,
                                MethodConstants.MIN_TRIPLETS,
                                MethodConstants.MAX_TRIPLETS))
                .withResultIndication(!noResultIndication)
                .withForwardSecrecy(forwardSecrecy());
        return device.apply(settings)
                .withCarrierKey(carrierKey(settings.permanent(methods().get(0))));
    }

    /** Refuses a flag that asks for fast re-authentication of a device that has none. */
    public void requireReauth(String flag) {
        PeerSettings settings = device.apply(PeerSettings.of(methods(), CardOptions.ANY_IMSI, ""));
        if (!settings.reauthenticates(methods().get(0))) {
            throw Exit.BAD_INPUT.because(flag + " needs fast re-authentication, which this --device does not run in "
                    + methods().get(0).title() + ".");
        }
    }

    private String realm(Imsi imsi, String cardRealm) {
        if (mncLength.value().isPresent() && (realm != null || identity != null)) {
            throw Exit.BAD_INPUT.because(
                    "--mnc-length shapes the default realm, so it does not go with --realm or --identity.");
        }
        return realm == null
                ? mncLength.value().map(imsi::realm).orElse(cardRealm)
                : realm.bytes().latin1();
    }

    private ForwardSecrecy forwardSecrecy() {
        ForwardSecrecy policy = new ForwardSecrecy(
                Converters.valid("--forward-secrecy", ForwardSecrecy.Mode.parse(forwardSecrecy)),
                groups.isEmpty()
                        ? ForwardSecrecy.OFFERED.groups()
                        : groups.stream()
                                .map(id -> Converters.valid("--forward-secrecy-groups", EcdheGroup.parse(id)))
                                .toList());
        if (policy.isRequired() && !methods().equals(List.of(EapMethod.AKA_PRIME))) {
            throw Exit.BAD_INPUT.because(
                    "Only EAP-AKA' has forward secrecy, so requiring it needs --method aka-prime alone.");
        }
        return policy;
    }

    private Optional<CarrierKey> carrierKey(Nai permanent) {
        if (carrierKeyFile == null) {
            if (keyIdentifier != null) {
                throw Exit.BAD_INPUT.because("--key-identifier needs --carrier-key.");
            }
            return Optional.empty();
        }
        CarrierKey key = CarrierKeyFile.read(carrierKeyFile, Optional.ofNullable(keyIdentifier));
        if (permanent.bytes().size() > key.capacity()) {
            throw Exit.BAD_INPUT.because("The identity has " + permanent.bytes().size()
                    + " bytes, and this key can encrypt " + key.capacity() + ".");
        }
        return Optional.of(key);
    }
}
