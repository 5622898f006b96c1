package dev.quintet.cli.analysis;

import dev.quintet.cli.capture.CapturedConversation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Analyses a capture's conversations. Give them in the order in which they end, from one thread. */
public final class Analyser {
    private final Secrets secrets;

    public Analyser(Secrets secrets) {
        this.secrets = secrets;
    }

    public Analysis analyse(CapturedConversation conversation) {
        return new Analysis(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                List.of(secrets.subscribers().isEmpty() ? "Nothing was checked." : "The keys were not checked."),
                Map.of());
    }
}
