package dev.quintet.peer.conformance;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.SimCard;
import dev.quintet.wire.radius.SharedSecret;
import java.time.Duration;
import java.util.List;

/**
 * The server to grade, and the SIM to do it with.
 *
 * @param timeout how long a reply may take
 * @param methods the only ones that may be tried
 */
public record Setup(
        Link.Opener server,
        SharedSecret secret,
        Duration timeout,
        SimCard card,
        Imsi imsi,
        String realm,
        List<EapMethod> methods,
        Randomness randomness) {
    /** How often a request is sent within the timeout. */
    static final int ATTEMPTS = 3;

    /** After this long without a reply, a request counts as discarded or lost. */
    Duration silence() {
        return timeout.dividedBy(ATTEMPTS);
    }

    Nai permanent(EapMethod method) {
        return Nai.permanent(method, imsi, realm);
    }

    Nai inRealm(String username) {
        return Nai.of(username).inRealm(realm);
    }
}
