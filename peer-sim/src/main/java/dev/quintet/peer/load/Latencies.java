package dev.quintet.peer.load;

import java.util.List;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Times to three significant digits, in a space that does not grow with their number. */
final class Latencies {
    private static final int POINTS_PER_NINE = 10;

    private final Histogram micros = new Histogram(3);

    void add(long nanos) {
        micros.recordValue(Math.max(0, nanos / 1000));
    }

    long count() {
        return micros.getTotalCount();
    }

    void clear() {
        micros.reset();
    }

    LoadResult.Latency summary() {
        return new LoadResult.Latency(Math.round(micros.getMean()) / 1e3, at(50), at(90), at(99), at(99.9), at(100));
    }

    /** Evenly spaced over 0, 90, 99, 99.9 and on, as far as the count can tell them apart. */
    List<LoadResult.Quantile> distribution() {
        return IntStream.iterate(0, point -> point + 1)
                .mapToDouble(point -> Math.pow(10, (double) point / POINTS_PER_NINE))
                .takeWhile(oneIn -> oneIn <= count())
                .map(oneIn -> 100 - 100 / oneIn)
                .mapToObj(percentile -> new LoadResult.Quantile(percentile, at(percentile)))
                .toList();
    }

    private double at(double percentile) {
        return micros.getValueAtPercentile(percentile) / 1e3;
    }
}
