package dev.quintet.hlr.auc;

import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Triplet;
import java.util.List;

/** What came of a {@link VectorOrder}. */
public sealed interface Delivery {
    /** A quintet and the triplet for the same RAND. */
    record Vector(Quintet quintet, Triplet triplet) {}

    record Vectors(List<Vector> vectors) implements Delivery {}

    enum Refused implements Delivery {
        UNKNOWN_SUBSCRIBER,
        BAD_MAC_S,
        SQN_EXHAUSTED,
        DATABASE_UNAVAILABLE
    }
}
