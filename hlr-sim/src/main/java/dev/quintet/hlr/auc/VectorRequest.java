package dev.quintet.hlr.auc;

import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Resync;
import java.util.Optional;

/**
 * A request for vectors. With a count of 0 it only resynchronises.
 *
 * @param needsNon3gppAccess whether to refuse a subscriber without that right, as SWx does
 * @param tripletsOnly whether quintets are of no use to the client
 */
public record VectorRequest(
        Imsi imsi,
        int count,
        boolean separationBit,
        Optional<Resync> resync,
        Domain domain,
        boolean needsNon3gppAccess,
        boolean tripletsOnly) {
    public VectorRequest(
            Imsi imsi,
            int count,
            boolean separationBit,
            Optional<Resync> resync,
            Domain domain,
            boolean needsNon3gppAccess) {
        this(imsi, count, separationBit, resync, domain, needsNon3gppAccess, false);
    }

    public static VectorRequest triplets(Imsi imsi, int count, Domain domain) {
        return new VectorRequest(imsi, count, false, Optional.empty(), domain, false, true);
    }

    public VectorRequest(Imsi imsi, int count, boolean separationBit, Optional<Resync> resync) {
        this(imsi, count, separationBit, resync, Domain.WLAN, false);
    }
}
