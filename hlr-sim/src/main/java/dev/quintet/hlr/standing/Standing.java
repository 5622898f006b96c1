package dev.quintet.hlr.standing;

import java.util.Optional;

/** Whether a subscriber may have access. */
public sealed interface Standing {
    record Known(boolean barred, boolean non3gppAccess, Optional<String> msisdn) implements Standing {}

    enum Missing implements Standing {
        UNKNOWN_SUBSCRIBER,
        DATABASE_UNAVAILABLE
    }
}
