package dev.quintet.cli.peer;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.cli.card.CardSource;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.terminal.SimTerminal;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for a peer that talks to a card. */
public final class CardOptions {
    @Mixin
    private final CardSource source = new CardSource();

    @Option(
            names = "--via",
            paramLabel = "APP",
            description = "The card's application: usim or sim. Default: ${DEFAULT-VALUE}.")
    private String via = "usim";

    @Option(
            names = "--pin",
            paramLabel = "PIN",
            converter = Converters.Pin.class,
            description = "The card's PIN, if it is enabled.")
    private @Nullable Secret pin;

    @Option(
            names = "--full",
            description = "Begin with a full authentication, even if the card file could do a fast one.")
    private boolean full;

    public Device open(PolicyOptions policy, Randomness randomness) throws IOException {
        Dialect dialect = dialect(policy.methods());
        OpenCard open = source.open();
        try {
            SimTerminal sim = SimTerminal.open(open.card(), dialect, Optional.ofNullable(pin));
            PeerSettings settings = policy.settings(sim.imsi(), sim.realm());
            if (full) {
                settings.methods().forEach(open.identities()::forgetReauth);
            }
            return new Device(() -> Supplicant.of(new EapPeer(settings, sim, open.identities(), randomness)), open);
        } catch (RuntimeException e) {
            open.close();
            throw e;
        }
    }

    private Dialect dialect(List<EapMethod> methods) {
        if (via.equals("usim")) {
            return Dialect.UICC;
        }
        if (!via.equals("sim")) {
            throw Exit.BAD_INPUT.because("--via must be usim or sim.");
        }
        if (!methods.equals(List.of(EapMethod.SIM))) {
            throw Exit.BAD_INPUT.because("A 2G SIM can only run --method sim.");
        }
        return Dialect.GSM;
    }
}
