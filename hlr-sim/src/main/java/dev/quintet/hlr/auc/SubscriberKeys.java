package dev.quintet.hlr.auc;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A subscriber's row while a batch holds its lock. */
final class SubscriberKeys {
    private final Imsi imsi;
    private final AkaAlgorithm algorithm;
    private final Amf amf;
    private SqnCounter counter;

    SubscriberKeys(Imsi imsi, AkaAlgorithm algorithm, Amf amf, SqnCounter counter) {
        this.imsi = imsi;
        this.algorithm = algorithm;
        this.amf = amf;
        this.counter = counter;
    }

    Imsi imsi() {
        return imsi;
    }

    SqnCounter counter() {
        return counter;
    }

    /** A refusal leaves the counter as it was. */
    Delivery fill(VectorOrder order, SqnRules rules, Randomness randomness) {
        SqnCounter next = counter;
        if (order.resync().isPresent()) {
            Optional<Sqn> card = algorithm.verify(order.resync().get());
            if (card.isEmpty()) {
                return Delivery.Refused.BAD_MAC_S;
            }
            next = next.resynchronise(card.get(), rules);
        }
        int ind = next.nextInd(rules);
        List<Delivery.Vector> vectors = new ArrayList<>();
        while (vectors.size() < order.count()) {
            Optional<SqnCounter> advanced = next.advance(ind, rules);
            if (advanced.isEmpty()) {
                return Delivery.Refused.SQN_EXHAUSTED;
            }
            next = advanced.get();
            Rand rand = Rand.fresh(randomness);
            vectors.add(new Delivery.Vector(
                    Optional.of(algorithm.quintet(
                            rand, next.last(), order.separationBit() ? amf.withSeparationBit() : amf)),
                    Optional.of(algorithm.triplet(rand))));
        }
        counter = next;
        return new Delivery.Vectors(vectors);
    }
}
