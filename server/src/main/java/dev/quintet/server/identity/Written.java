package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Failure;
import java.time.Instant;
import java.util.Optional;

/** What a {@link Change} has made of its row. */
sealed interface Written {
    /** Why the conversation must not end in an accept. The row is then unchanged. */
    default Optional<Failure> refusal() {
        return Optional.empty();
    }

    /** {@code reauthId} is empty if none was issued, or if a revocation overtook the conversation. */
    record Replaced(
            Confirmation.Full confirmation, Optional<Octets> reauthId, Instant expiry, Optional<Failure> refusal)
            implements Written {}

    record Spent(Confirmation.Fast confirmation, Octets spent, Optional<Octets> next, Optional<Failure> refusal)
            implements Written {}

    record Revoked(Imsi imsi) implements Written {}
}
