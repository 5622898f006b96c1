package dev.quintet.hlr.auc;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.FaultyVector;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.wire.gsup.GsupMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes the vectors of one key. */
record VectorMaker(Credentials credentials, Amf amf, SqnRules rules, Randomness randomness) {

    /** A refusal leaves the counter as it was. */
    record Made(Delivery delivery, SqnCounter counter) {}

    Made fill(VectorOrder order, SqnCounter counter) {
        if (credentials.aka().isPresent()) {
            return compute(credentials.aka().get(), order, counter);
        }
        return new Made(
                new Delivery.Vectors(
                        credentials.hasQuintets() ? fixed(order) : triplets(credentials, order.count(), randomness)),
                counter);
    }

    /** For numbers that have been issued already: one SEQ for each vector, under one IND. */
    Delivery endingAt(Sqn last, VectorOrder order) {
        List<Delivery.Vector> vectors = new ArrayList<>(order.count());
        for (int back = order.count() - 1; back >= 0; back--) {
            vectors.add(vector(new Sqn(last.value() - back * rules.width()), amf(order)));
        }
        return new Delivery.Vectors(vectors);
    }

    private Made compute(AkaAlgorithm algorithm, VectorOrder order, SqnCounter counter) {
        Optional<FaultyVector> fault = order.resync().flatMap(FaultyVector::in);
        SqnCounter next = counter;
        if (order.resync().isPresent() && fault.isEmpty()) {
            Optional<Sqn> card = algorithm.verify(order.resync().get());
            if (card.isEmpty()) {
                return new Made(Delivery.Refused.BAD_MAC_S, counter);
            }
            next = next.resynchronise(card.get(), rules);
        }
        Amf asked = amf(order);
        int ind = next.nextInd(rules);
        List<Delivery.Vector> vectors = new ArrayList<>();
        while (vectors.size() < order.count()) {
            Optional<SqnCounter> advanced = next.advance(ind, rules);
            if (advanced.isEmpty()) {
                return new Made(Delivery.Refused.SQN_EXHAUSTED, counter);
            }
            next = advanced.get();
            vectors.add(
                    fault.isPresent()
                            ? vector(fault.get().spoil(next.last()), fault.get().spoil(asked))
                            : vector(next.last(), asked));
        }
        return new Made(new Delivery.Vectors(vectors), next);
    }

    private Amf amf(VectorOrder order) {
        return order.separationBit() ? amf.withSeparationBit() : amf;
    }

    private Delivery.Vector vector(Sqn sqn, Amf asked) {
        Quintet quintet = credentials.aka().orElseThrow().quintet(Rand.fresh(randomness), sqn, asked);
        return new Delivery.Vector(Optional.of(quintet), credentials.triplet(quintet));
    }

    /** An order does not say which kind it wants, so where fixed triplets have RANDs of their own it gets both. */
    private List<Delivery.Vector> fixed(VectorOrder order) {
        List<Quintet> quintets = credentials.fixed().pickQuintets(order.count(), order.separationBit(), randomness);
        List<Delivery.Vector> paired = quintets.stream()
                .map(quintet -> new Delivery.Vector(Optional.of(quintet), credentials.triplet(quintet)))
                .toList();
        if (paired.stream().filter(vector -> vector.triplet().isPresent()).count()
                == Math.min(order.count(), credentials.fixed().triplets().size())) {
            return paired;
        }
        List<Delivery.Vector> triplets =
                triplets(credentials, Math.min(order.count(), GsupMessage.MAX_VECTORS - 1), randomness);
        return Stream.concat(
                        triplets.stream(),
                        quintets.stream()
                                .limit(GsupMessage.MAX_VECTORS - triplets.size())
                                .map(quintet -> new Delivery.Vector(Optional.of(quintet), Optional.empty())))
                .toList();
    }

    static List<Delivery.Vector> triplets(Credentials credentials, int count, Randomness randomness) {
        return credentials.triplets(count, randomness).stream()
                .map(triplet -> new Delivery.Vector(Optional.empty(), Optional.of(triplet)))
                .toList();
    }
}
