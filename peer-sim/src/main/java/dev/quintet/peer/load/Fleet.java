package dev.quintet.peer.load;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Sqn;
import java.util.List;

/**
 * Devices with consecutive IMSIs and one key.
 *
 * @param sqn the last sequence number that each card has used
 * @param policy the settings of the first device; the others differ in IMSI, and each conversation in its method
 */
public record Fleet(PeerSettings policy, int size, Credentials credentials, Sqn sqn) {
    public Fleet {
        if (size < 1 || policy.imsi().plus(size - 1).isEmpty()) {
            throw new IllegalArgumentException("not a range of IMSIs");
        }
    }

    PeerSettings settings(int device, EapMethod method) {
        return policy.withImsi(policy.imsi().plus(device).orElseThrow()).withMethods(List.of(method));
    }
}
