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
    record Made(VectorResult result, SqnCounter counter) {}

    Made issue(VectorRequest request, SqnCounter counter) {
        if (credentials.aka().isPresent()) {
            return compute(credentials.aka().get(), request, counter);
        }
        return new Made(
                new VectorResult.Vectors(
                        credentials.hasQuintets()
                                ? fixed(request)
                                : triplets(credentials, request.count(), randomness)),
                counter);
    }

    /** For numbers that have been issued already: one SEQ for each vector, under one IND. */
    VectorResult endingAt(Sqn last, VectorRequest request) {
        List<VectorResult.Vector> vectors = new ArrayList<>(request.count());
        for (int back = request.count() - 1; back >= 0; back--) {
            vectors.add(vector(new Sqn(last.value() - back * rules.width()), amf(request)));
        }
        return new VectorResult.Vectors(vectors);
    }

    private Made compute(AkaAlgorithm algorithm, VectorRequest request, SqnCounter counter) {
        Optional<FaultyVector> fault = request.resync().flatMap(FaultyVector::in);
        SqnCounter next = counter;
        if (request.resync().isPresent() && fault.isEmpty()) {
            Optional<Sqn> card = algorithm.verify(request.resync().get());
            if (card.isEmpty()) {
                return new Made(VectorResult.Refused.BAD_MAC_S, counter);
            }
            next = next.resynchronise(card.get(), rules);
        }
        Amf asked = amf(request);
        int ind = next.nextInd(rules);
        List<VectorResult.Vector> vectors = new ArrayList<>();
        while (vectors.size() < request.count()) {
            Optional<SqnCounter> advanced = next.advance(ind, rules);
            if (advanced.isEmpty()) {
                return new Made(VectorResult.Refused.SQN_EXHAUSTED, counter);
            }
            next = advanced.get();
            vectors.add(
                    fault.isPresent()
                            ? vector(fault.get().spoil(next.last()), fault.get().spoil(asked))
                            : vector(next.last(), asked));
        }
        return new Made(new VectorResult.Vectors(vectors), next);
    }

    private Amf amf(VectorRequest request) {
        return request.separationBit() ? amf.withSeparationBit() : amf;
    }

    private VectorResult.Vector vector(Sqn sqn, Amf asked) {
        Quintet quintet = credentials.aka().orElseThrow().quintet(Rand.fresh(randomness), sqn, asked);
        return new VectorResult.Vector(Optional.of(quintet), credentials.triplet(quintet));
    }

    /** A request may not say which kind it needs, so a subscriber with fixed triplets gets both kinds. */
    private List<VectorResult.Vector> fixed(VectorRequest request) {
        List<Quintet> quintets = credentials.fixed().pickQuintets(request.count(), request.separationBit(), randomness);
        List<VectorResult.Vector> paired = quintets.stream()
                .map(quintet -> new VectorResult.Vector(Optional.of(quintet), credentials.triplet(quintet)))
                .toList();
        if (paired.stream().filter(vector -> vector.triplet().isPresent()).count()
                == Math.min(request.count(), credentials.fixed().triplets().size())) {
            return paired;
        }
        List<VectorResult.Vector> triplets =
                triplets(credentials, Math.min(request.count(), GsupMessage.MAX_VECTORS - 1), randomness);
        return Stream.concat(
                        triplets.stream(),
                        quintets.stream()
                                .limit(GsupMessage.MAX_VECTORS - triplets.size())
                                .map(quintet -> new VectorResult.Vector(Optional.of(quintet), Optional.empty())))
                .toList();
    }

    static List<VectorResult.Vector> triplets(Credentials credentials, int count, Randomness randomness) {
        return credentials.triplets(count, randomness).stream()
                .map(triplet -> new VectorResult.Vector(Optional.empty(), Optional.of(triplet)))
                .toList();
    }
}
