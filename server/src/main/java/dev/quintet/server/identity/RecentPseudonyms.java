package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.sim.Imsi;
import java.util.List;

/**
 * The pseudonyms that this server committed last, which spare most full authentications a read. Each subscriber and method
 * has one slot, and a miss goes to the database. One that another replica has replaced since still resolves here, which
 * grants nothing: the peer has to authenticate in full.
 */
final class RecentPseudonyms {
    private static final int SLOTS = 1 << 19;
    private static final List<EapMethod> METHODS = List.of(EapMethod.values());

    private final long[] high = new long[SLOTS];
    private final long[] low = new long[SLOTS];
    private final long[] expiry = new long[SLOTS];

    synchronized void add(Imsi imsi, EapMethod method, Octets token, long expiryMillis) {
        int slot = slot(imsi, method);
        high[slot] = token.slice(0, Long.BYTES).toNumber();
        low[slot] = token.from(Long.BYTES).toNumber() ^ method.type();
        expiry[slot] = expiryMillis;
    }

    synchronized boolean holds(IdentityCipher.Claim claim, long nowMillis) {
        int slot = slot(claim.imsi(), claim.method());
        return claim.kind() == IdentityKind.PSEUDONYM
                && nowMillis < expiry[slot]
                && high[slot] == claim.token().slice(0, Long.BYTES).toNumber()
                && low[slot]
                        == (claim.token().from(Long.BYTES).toNumber()
                                ^ claim.method().type());
    }

    /** Up to 174,000 consecutive IMSIs share no slot. */
    private static int slot(Imsi imsi, EapMethod method) {
        return (int) ((Long.parseLong(imsi.digits()) * METHODS.size() + METHODS.indexOf(method)) & (SLOTS - 1));
    }
}
