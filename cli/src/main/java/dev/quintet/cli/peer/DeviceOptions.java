package dev.quintet.cli.peer;

import dev.quintet.cli.common.Exit;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.Quirk;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make the peer behave as a known device does. */
final class DeviceOptions {
    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "Behave as android, windows or apple is known to. Default: as the standards say.")
    private @Nullable String device;

    @Option(
            names = "--identity-round",
            paramLabel = "MODE",
            description =
                    "At an identity request inside the method: answer, skip (send nothing) or refuse (send Client-Error). Default: ${DEFAULT-VALUE}.")
    private String identityRound = "answer";

    @Option(names = "--conservative", description = "Withhold the IMSI while the card has a pseudonym.")
    private boolean conservative;

    PeerSettings apply(PeerSettings standard) {
        PeerSettings known = asDevice(standard.withConservativePolicy(conservative));
        Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
        quirks.addAll(known.quirks());
        switch (identityRound) {
            case "answer" -> {}
            case "skip" -> quirks.add(Quirk.SKIPS_IDENTITY_ROUND);
            case "refuse" -> quirks.add(Quirk.REFUSES_IDENTITY_ROUND);
            default -> throw Exit.BAD_INPUT.because("--identity-round must be answer, skip or refuse.");
        }
        return known.withQuirks(quirks);
    }

    private PeerSettings asDevice(PeerSettings settings) {
        if (device == null) {
            return settings;
        }
        return switch (device) {
            case "android" -> android(settings);
            case "windows" -> settings.withConservativePolicy(true).withQuirks(Set.of(Quirk.NO_REAUTH));
            case "apple" ->
                settings.withConservativePolicy(true).withQuirks(Set.of(Quirk.REFUSES_SECOND_START_WITHOUT_REQUEST));
            default -> throw Exit.BAD_INPUT.because("--device must be android, windows or apple.");
        };
    }

    private PeerSettings android(PeerSettings settings) {
        if (conservative) {
            throw Exit.BAD_INPUT.because("--conservative needs a pseudonym, and --device android keeps none.");
        }
        return settings.withResultIndication(false)
                .withQuirks(Set.of(
                        Quirk.BREAKS_OFF_AT_ANY_ID_AFTER_REAUTH_ID,
                        Quirk.FAILS_WITH_AKA_PRIME_REAUTH_ID,
                        Quirk.NO_REALM_IN_AT_IDENTITY,
                        Quirk.NO_PSEUDONYMS,
                        Quirk.REAUTH_IN_AKA_ONLY));
    }
}
