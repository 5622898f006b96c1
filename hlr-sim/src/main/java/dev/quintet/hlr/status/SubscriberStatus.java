package dev.quintet.hlr.status;

import java.util.Optional;

/** Whether a subscriber may have access. */
public sealed interface SubscriberStatus {
    record Known(boolean barred, boolean non3gppAccess, Optional<String> msisdn) implements SubscriberStatus {}

    enum Missing implements SubscriberStatus {
        UNKNOWN_SUBSCRIBER,
        DATABASE_UNAVAILABLE
    }
}
