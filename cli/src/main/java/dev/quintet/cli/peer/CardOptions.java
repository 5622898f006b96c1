package dev.quintet.cli.peer;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.cli.card.CardSource;
import dev.quintet.cli.card.InsertedCard;
import dev.quintet.cli.card.TerminalOptions;
import dev.quintet.cli.card.Via;
import dev.quintet.cli.card.WlanSimAid;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Imsi;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.terminal.SimTerminal;
import dev.quintet.peer.terminal.UiccEapTerminal;
import dev.quintet.peer.terminal.WlanSimTerminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for a peer that talks to a card. */
public final class CardOptions {
    /** A placeholder for a card that does not reveal its IMSI. */
    static final Imsi ANY_IMSI = new Imsi("000000");

    @Mixin
    private final CardSource source = new CardSource();

    @Mixin
    private final TerminalOptions terminal = new TerminalOptions();

    @Option(
            names = "--via",
            paramLabel = "APP",
            description = "The card's application: usim, sim, wlan-sim or uicc-eap. Default: ${DEFAULT-VALUE}.")
    private String via = Via.USIM.id();

    @Mixin
    private final WlanSimAid wlanSimAid = new WlanSimAid();

    @Option(
            names = "--identities",
            paramLabel = "FILE",
            description =
                    "Keep pseudonyms and re-authentication contexts here between runs, for a USIM or SIM in a reader.")
    private @Nullable Path identityFile;

    @Option(names = "--full", description = "Begin with a full authentication, even if a fast one is possible.")
    private boolean full;

    public Device open(PolicyOptions policy, Randomness randomness) throws IOException {
        Via application = Converters.valid("--via", Via.parse(via));
        if (!policy.methods().stream().allMatch(application::runs)) {
            throw Exit.BAD_INPUT.because("--via " + via + " can only run --method sim.");
        }
        Optional<Dialect> dialect = application.dialect();
        Optional<Nai> outer = dialect.isPresent() ? Optional.empty() : outerIdentityOnly(policy);
        InsertedCard card = terminal.insert(source);
        try {
            return new Device(
                    switch (application) {
                        case USIM, SIM -> onTerminal(card, dialect.orElseThrow(), policy, randomness);
                        case WLAN_SIM -> wlanSim(card, outer);
                        case UICC_EAP -> uiccEap(card, policy.methods(), outer);
                    },
                    card);
        } catch (RuntimeException e) {
            card.close();
            throw e;
        }
    }

    private Supplier<Supplicant> onTerminal(
            InsertedCard card, Dialect dialect, PolicyOptions policy, Randomness randomness) {
        SimTerminal sim = SimTerminal.open(card.channel(), dialect, terminal.pin());
        PeerSettings settings = policy.settings(sim.imsi(), sim.realm());
        PeerMemory.Store identities =
                identityFile == null ? card.identities() : card.identitiesIn(identityFile, sim.imsi());
        if (full) {
            settings.methods().forEach(identities::forgetReauth);
        }
        return () -> Supplicant.of(new EapPeer(settings, sim, identities, randomness));
    }

    private Supplier<Supplicant> wlanSim(InsertedCard card, Optional<Nai> outer) {
        WlanSimTerminal application = WlanSimTerminal.open(card.channel(), wlanSimAid.value(), terminal.pin());
        AtomicBoolean forceFull = new AtomicBoolean(full);
        return () -> application.handler(outer, forceFull.getAndSet(false));
    }

    private Supplier<Supplicant> uiccEap(InsertedCard card, List<EapMethod> methods, Optional<Nai> outer) {
        UiccEapTerminal application = UiccEapTerminal.open(card.channel(), methods, terminal.pin());
        if (full) {
            application.spendReauthIdentities();
        }
        return () -> application.conversation(outer);
    }

    /** A flag that the card would not obey is refused, not ignored. */
    private Optional<Nai> outerIdentityOnly(PolicyOptions policy) {
        String realm = "card.invalid";
        PeerSettings asked = policy.settings(ANY_IMSI, realm);
        if (identityFile != null
                || !asked.equals(PeerSettings.of(policy.methods(), ANY_IMSI, realm)
                        .withIdentities(Optional.empty(), asked.outerIdentity()))) {
            throw Exit.BAD_INPUT.because(
                    "With --via " + via
                            + " the card decides on identities and policy. Of the flags for those, only --anonymous-identity applies.");
        }
        return asked.outerIdentity();
    }
}
