package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;

/** The name of an authentication's keys: RFC 8940 section 2, RFC 9048 section 6. It is no secret. */
public final class SessionId {
    private SessionId() {}

    public static Octets sim(Octets rands, Octets nonceMt) {
        return Octets.concat(Octets.of(EapMethod.SIM.type()), rands, nonceMt);
    }

    public static Octets aka(EapMethod method, Rand rand, Autn autn) {
        return Octets.concat(Octets.of(method.type()), rand.bytes(), autn.bytes());
    }

    /** {@code mac} is that of the Re-authentication request. */
    public static Octets reauth(EapMethod method, Octets nonceS, Octets mac) {
        return Octets.concat(Octets.of(method.type()), nonceS, mac);
    }
}
