package dev.quintet.server.identity;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Confirmation;

/** What the one writer of identities is asked to do. Sharing its queue keeps a revocation behind earlier accepts. */
sealed interface Change {
    Imsi imsi();

    record Confirm(Confirmation confirmation) implements Change {
        @Override
        public Imsi imsi() {
            return confirmation.imsi();
        }
    }

    record Revoke(Imsi imsi) implements Change {}
}
