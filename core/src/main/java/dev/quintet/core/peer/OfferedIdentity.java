package dev.quintet.core.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import java.util.Optional;

/** The identity last shown to the server, from which keys derive; with its context if it is for re-authentication. */
record OfferedIdentity(Nai nai, Optional<PeerMemory.Reauth> reauth) {
    Optional<PeerMemory.Reauth> reauthFor(EapMethod method) {
        return reauth.filter(context -> context.keys().method() == method);
    }
}
