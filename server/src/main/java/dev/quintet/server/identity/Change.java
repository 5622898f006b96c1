package dev.quintet.server.identity;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Confirmation;

/** What the one writer of identities is asked to do. Sharing its queue keeps a revocation behind earlier accepts. */
sealed interface Change {
    Imsi imsi();

    /** {@code revocationNumber} was read before the vector of a full authentication was fetched. */
    record Confirm(Confirmation confirmation, long revocationNumber) implements Change {
        @Override
        public Imsi imsi() {
            return confirmation.imsi();
        }
    }

    record Revoke(Imsi imsi) implements Change {}
}
