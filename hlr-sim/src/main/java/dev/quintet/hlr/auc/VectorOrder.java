package dev.quintet.hlr.auc;

import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Resync;
import java.util.Optional;

/**
 * A request for vectors. With a count of 0 it only resynchronises.
 *
 * @param needsNon3gppAccess whether to refuse a subscriber without that right, as SWx does
 */
public record VectorOrder(
        Imsi imsi,
        int count,
        boolean separationBit,
        Optional<Resync> resync,
        Domain domain,
        boolean needsNon3gppAccess) {
    public VectorOrder(Imsi imsi, int count, boolean separationBit, Optional<Resync> resync) {
        this(imsi, count, separationBit, resync, Domain.WLAN, false);
    }
}
