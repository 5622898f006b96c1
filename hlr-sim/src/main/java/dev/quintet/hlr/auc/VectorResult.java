package dev.quintet.hlr.auc;

import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Optional;

/** What came of a {@link VectorRequest}. */
public sealed interface VectorResult {
    /** One or both, as the subscriber's algorithm allows. Where there are both, they have the same RAND. */
    record Vector(Optional<Quintet> quintet, Optional<Triplet> triplet) {}

    record Vectors(List<Vector> vectors) implements VectorResult {}

    enum Refused implements VectorResult {
        UNKNOWN_SUBSCRIBER,
        BARRED,
        NO_NON_3GPP_ACCESS,
        BAD_MAC_S,
        SQN_EXHAUSTED,
        /** The stored keys have been altered. */
        KEYS_UNREADABLE,
        DATABASE_UNAVAILABLE
    }
}
