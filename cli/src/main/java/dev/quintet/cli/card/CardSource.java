package dev.quintet.cli.card;

import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.SubscriberOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A software card from a file, or from flags. */
public final class CardSource {
    @Mixin
    private final SubscriberOptions subscriber = new SubscriberOptions();

    @Option(
            names = "--card",
            paramLabel = "FILE",
            description = "A card from 'quintet card create', in place of --imsi and its keys.")
    private @Nullable Path file;

    public boolean isGiven() {
        return file != null || subscriber.isAnyGiven();
    }

    public OpenCard open() {
        if ((file != null) == subscriber.isAnyGiven()) {
            throw Exit.BAD_INPUT.because("Give either --card, or --imsi with --k and --opc.");
        }
        return file == null
                ? OpenCard.of(CardProfile.of(subscriber.imsi(), subscriber.credentials(), subscriber.sqn()))
                : OpenCard.of(file);
    }
}
