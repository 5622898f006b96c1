package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The pseudonyms that this server committed last, which spare most full authentications a read. Each subscriber and method
 * has one slot, and a miss goes to the database. One that another replica has replaced since still resolves here, and so
 * does one in 2^32 of the older ones. That grants nothing: the peer has to authenticate in full.
 */
final class RecentPseudonyms {
    private static final Slots SLOTS = new Slots(1 << 21);

    /** A fingerprint, above the expiry in seconds. */
    private final AtomicLongArray entries = new AtomicLongArray(SLOTS.count());

    void add(Imsi imsi, EapMethod method, Octets token, Instant expiry) {
        entries.set(
                SLOTS.of(imsi, method), fingerprint(token) << Integer.SIZE | (expiry.getEpochSecond() & 0xffffffffL));
    }

    boolean holds(IdentityCipher.Claim claim, Instant now) {
        long entry = entries.get(SLOTS.of(claim.imsi(), claim.method()));
        return entry >>> Integer.SIZE == fingerprint(claim.token()) && now.getEpochSecond() < (entry & 0xffffffffL);
    }

    private static long fingerprint(Octets token) {
        return token.slice(0, Integer.BYTES).toNumber();
    }
}
