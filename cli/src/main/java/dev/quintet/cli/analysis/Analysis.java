package dev.quintet.cli.analysis;

import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What one conversation turned out to be.
 *
 * @param identity the last that the peer gave
 * @param imsi from a permanent identity, or from the authentication that issued a temporary one
 * @param kind empty if it ended before a challenge
 * @param findings root causes only, each code at most once
 * @param notes remarks that blame nobody: what could not be checked, and departures from a SHOULD
 * @param keysByFrame the keys of each message whose AT_MAC they verify, on every hop
 */
public record Analysis(
        Optional<Nai> identity,
        Optional<Imsi> imsi,
        Optional<EapMethod> method,
        Optional<Kind> kind,
        List<Finding> findings,
        List<String> notes,
        Map<Long, MethodKeys> keysByFrame) {

    /** A full authentication, or a fast re-authentication. */
    public enum Kind {
        FULL,
        FAST;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The keys that decrypt this message's AT_ENCR_DATA. */
    public Optional<MethodKeys> keys(CapturedMessage message) {
        return Optional.ofNullable(keysByFrame.get(message.frame()));
    }
}
