package dev.quintet.hlr.status;

import dev.quintet.core.sim.Imsi;
import java.util.List;

/** Subscribers whose earlier authentications no longer count. There are {@link #MAX_SIZE} at most. */
public record Cancellation(Reason reason, List<Imsi> imsis) {
    public static final int MAX_SIZE = 500;

    public enum Reason {
        BARRED,
        REMOVED,
        REKEYED,
        NO_NON_3GPP_ACCESS
    }
}
