package dev.quintet.core.sim;

import dev.quintet.core.crypto.Randomness;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Vectors recorded from a card whose key is unknown. An HLR picks among them, and a card looks them up by RAND. */
public final class FixedVectors {
    /** The most triplets, and the most quintets, that one subscriber has. */
    public static final int MAX = 256;

    static final FixedVectors NONE = new FixedVectors(List.of(), List.of());

    private final List<Triplet> triplets;
    private final List<Quintet> quintets;

    FixedVectors(List<Triplet> triplets, List<Quintet> quintets) {
        this.quintets = List.copyOf(quintets);
        this.triplets = triplets.isEmpty()
                ? quintets.stream().map(FixedVectors::convert).toList()
                : List.copyOf(triplets);
    }

    /** The given triplets or, without any, the conversions of the quintets. */
    public List<Triplet> triplets() {
        return triplets;
    }

    public List<Quintet> quintets() {
        return quintets;
    }

    /** Up to {@code count} different triplets. */
    public List<Triplet> pickTriplets(int count, Randomness randomness) {
        return pick(triplets, count, randomness);
    }

    /** Up to {@code count} different quintets. EAP-AKA' can use only those whose AMF has the separation bit. */
    public List<Quintet> pickQuintets(int count, boolean needSeparationBit, Randomness randomness) {
        return pick(
                quintets.stream()
                        .filter(quintet ->
                                !needSeparationBit || quintet.autn().amf().hasSeparationBit())
                        .toList(),
                count,
                randomness);
    }

    /** The one of {@link #triplets} with that RAND. */
    Optional<Triplet> triplet(Rand rand) {
        return triplets.stream().filter(triplet -> triplet.rand().equals(rand)).findFirst();
    }

    /** A card's answer. It knows its quintets' RANDs too, since a server may get its triplets by conversion. */
    Optional<Triplet> answer(Rand rand) {
        return triplet(rand)
                .or(() -> quintets.stream()
                        .filter(quintet -> quintet.rand().equals(rand))
                        .findFirst()
                        .map(FixedVectors::convert));
    }

    /** A card's answer. Without the key there is no SQN to check, so a known challenge is accepted every time. */
    public SimCard.AkaAnswer answer(Rand rand, Autn autn) {
        for (Quintet quintet : quintets) {
            if (quintet.rand().equals(rand) && quintet.autn().equals(autn)) {
                return new SimCard.AkaAnswer.Accepted(quintet.xres(), (AkaKeys.Plain) quintet.keys());
            }
        }
        return new SimCard.AkaAnswer.MacFailure();
    }

    private static Triplet convert(Quintet quintet) {
        return Triplet.convert(quintet.rand(), quintet.xres(), (AkaKeys.Plain) quintet.keys());
    }

    private static <T> List<T> pick(List<T> all, int count, Randomness randomness) {
        int start = randomness.next(2).u16(0);
        return IntStream.range(0, Math.min(count, all.size()))
                .mapToObj(i -> all.get((start + i) % all.size()))
                .toList();
    }
}
