package dev.quintet.hlr.auc;

import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Resync;
import java.util.Optional;

/** A request for vectors. With a count of 0 it only resynchronises. */
public record VectorOrder(Imsi imsi, int count, boolean separationBit, Optional<Resync> resync) {}
