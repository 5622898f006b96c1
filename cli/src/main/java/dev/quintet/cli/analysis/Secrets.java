package dev.quintet.cli.analysis;

import dev.quintet.wire.radius.SharedSecret;
import java.util.Optional;

/** What the user knows and the capture does not show. */
public record Secrets(Optional<SharedSecret> radius, SubscriberKeys subscribers) {
    public static final Secrets NONE = new Secrets(Optional.empty(), SubscriberKeys.NONE);
}
