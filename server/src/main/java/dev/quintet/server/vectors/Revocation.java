package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import java.util.concurrent.CompletableFuture;

/** Ends a subscriber's fast re-authentication. It does not block, and completes with whether that is stored. */
interface Revocation {
    CompletableFuture<Boolean> revoke(Imsi imsi);
}
