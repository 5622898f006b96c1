package dev.quintet.server.eap;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import java.util.Optional;

/** The change that an accept makes to the stores. */
public sealed interface Confirmation {
    Imsi imsi();

    EapMethod method();

    /** The pseudonym is not stored: it holds all that is needed to resolve it. */
    record Full(Optional<Nai> pseudonym, Optional<Nai> reauthId, ReauthContext context) implements Confirmation {

        @Override
        public Imsi imsi() {
            return context.imsi();
        }

        @Override
        public EapMethod method() {
            return context.keys().method();
        }
    }

    record Fast(Imsi imsi, EapMethod method, Nai spent, Optional<Nai> next, int counter) implements Confirmation {}
}
