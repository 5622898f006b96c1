package dev.quintet.hlr.auc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Sqn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One subscriber's sequence numbers (TS 33.102 Annex C.1.1.2). A resynchronisation can move the counter back, so it
 * remembers the ranges that it has issued and steps over them.
 *
 * @param issued ascending, and apart from one another
 */
record SqnCounter(Sqn last, List<Range> issued) {
    /** Past this, the two nearest ranges become one, which forgets only numbers that were never issued. */
    static final int MAX_RANGES = 64;

    record Range(long first, long last) {}

    static SqnCounter decode(Sqn last, Octets issued) {
        return new SqnCounter(
                last,
                issued.split(2 * Sqn.SIZE).stream()
                        .map(pair -> new Range(
                                pair.slice(0, Sqn.SIZE).toNumber(),
                                pair.from(Sqn.SIZE).toNumber()))
                        .toList());
    }

    Octets encodeIssued() {
        return Octets.concat(issued.stream()
                .flatMap(range -> Stream.of(new Sqn(range.first).bytes(), new Sqn(range.last).bytes()))
                .toList());
    }

    /** The IND after the last one used. Each batch takes the next, so that batches may be used out of order (Annex C.3.4). */
    int nextInd(SqnRules rules) {
        return (int) ((last.ind(rules.indBits()) + 1) % rules.width());
    }

    /** Issues the next SEQ, unless all have been issued. It becomes {@link #last}. */
    Optional<SqnCounter> advance(int ind, SqnRules rules) {
        return nextSeq(rules).map(seq -> {
            long first = seq << rules.indBits();
            return new SqnCounter(Sqn.of(seq, ind, rules.indBits()), with(new Range(first, first + rules.width() - 1)));
        });
    }

    /** TS 33.102 section 6.3.5: the counter stays if the card would accept its next number, as after a replayed AUTS. */
    SqnCounter resynchronise(Sqn card, SqnRules rules) {
        long cardSeq = card.seq(rules.indBits());
        boolean acceptable = nextSeq(rules)
                .filter(seq -> seq > cardSeq && seq - cardSeq <= rules.delta())
                .isPresent();
        return acceptable ? this : new SqnCounter(card, issued);
    }

    /** Wraps to 0 after the highest SEQ, so that a card with a low SQN can still resynchronise. */
    private Optional<Long> nextSeq(SqnRules rules) {
        return firstUnissued(last.seq(rules.indBits()) + 1, rules).or(() -> firstUnissued(1, rules));
    }

    private Optional<Long> firstUnissued(long from, SqnRules rules) {
        long seq = from;
        for (Range range : issued) {
            if (seq >= range.first >>> rules.indBits() && seq <= range.last >>> rules.indBits()) {
                seq = (range.last >>> rules.indBits()) + 1;
            }
        }
        return seq <= Sqn.MAX >>> rules.indBits() ? Optional.of(seq) : Optional.empty();
    }

    private List<Range> with(Range added) {
        List<Range> ranges = new ArrayList<>(issued);
        ranges.add(added);
        ranges.sort(Comparator.comparingLong(Range::first));
        while (ranges.size() > 1) {
            int nearest = IntStream.range(1, ranges.size())
                    .boxed()
                    .min(Comparator.comparingLong(i -> gapBefore(ranges, i)))
                    .orElseThrow();
            if (gapBefore(ranges, nearest) > 0 && ranges.size() <= MAX_RANGES) {
                break;
            }
            Range upper = ranges.remove(nearest);
            ranges.set(nearest - 1, new Range(ranges.get(nearest - 1).first, upper.last));
        }
        return ranges;
    }

    private static long gapBefore(List<Range> ranges, int index) {
        return ranges.get(index).first - ranges.get(index - 1).last - 1;
    }
}
