package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.ReauthContext;
import dev.quintet.service.sealing.Sealer;
import java.util.Optional;

/** The keys of a re-authentication context as their row holds them. */
record SealedContexts(Sealer sealer) {
    Octets seal(ReauthContext context) {
        return sealer.seal(
                context.keys().pack(), place(context.imsi(), context.keys().method()));
    }

    Optional<MethodKeys> open(Octets sealed, Imsi imsi, EapMethod method) {
        return sealer.open(sealed, place(imsi, method)).map(packed -> MethodKeys.unpack(method, packed));
    }

    private static String place(Imsi imsi, EapMethod method) {
        return method.id() + " " + imsi;
    }
}
