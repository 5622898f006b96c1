package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Confirmation;
import java.time.Instant;
import java.util.Optional;

/** What a {@link Change} has made of its row. */
sealed interface Written {
    /** A revocation may have taken a full authentication's re-authentication identity. */
    record FullRow(Confirmation.Full confirmation, Optional<Octets> reauthId) {}

    record FastRow(Confirmation.Fast confirmation, Octets spent, Optional<Octets> next) {}

    record Replaced(FullRow row, Instant reauthExpiry) implements Written {}

    /** The row is unchanged unless the identity {@code wasValid}. */
    record Spent(FastRow row, boolean wasValid) implements Written {}

    record Revoked(Imsi imsi) implements Written {}
}
