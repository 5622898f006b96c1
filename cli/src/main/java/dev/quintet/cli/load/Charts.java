package dev.quintet.cli.load;

import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Pace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of a run. */
final class Charts {
    private static final int WIDE = 1000;
    private static final int HALF = 480;
    private static final int MAX_POINTS = 300;
    /** A run's last interval can be too short for a rate to mean anything. */
    private static final double SHORTEST_SECONDS = 0.5;

    private final Run run;
    private final List<LoadResult.Interval> timeline;
    private final double end;

    Charts(Run run) {
        this.run = run;
        List<LoadResult.Interval> all = run.result().timeline();
        int size = all.size();
        timeline = thinned(size > 1 && all.get(size - 1).seconds() < SHORTEST_SECONDS ? all.subList(0, size - 1) : all);
        end = timeline.isEmpty() ? 1 : timeline.get(timeline.size() - 1).end();
    }

    String throughput() {
        List<Plot.Series> series = new ArrayList<>();
        if (!run.pace().isClosedLoop()) {
            series.add(new Plot.Series("offered", "offered", offered()));
        }
        series.add(series("accepted", "main", timeline, LoadResult.Interval::perSecond));
        if (run.result().failed() > 0) {
            series.add(series("failed", "bad", timeline, interval -> interval.failed() / interval.seconds()));
        }
        return new Plot(WIDE, end, Plot.ticks(end, 10, " s"), series).figure("Authentications per second");
    }

    String latency() {
        List<LoadResult.Interval> measured =
                timeline.stream().filter(interval -> interval.accepted() > 0).toList();
        return new Plot(
                        HALF,
                        end,
                        Plot.ticks(end, 5, " s"),
                        List.of(
                                series("p99", "tail", measured, LoadResult.Interval::p99),
                                series("p50", "main", measured, LoadResult.Interval::p50)))
                .figure("Latency over time, ms");
    }

    /** Plots latency by percentile, with 90, 99, 99.9 and so on at equal distances. */
    String distribution() {
        List<Plot.Point> points = run.result().distribution().stream()
                .map(quantile -> new Plot.Point(2 - Math.log10(100 - quantile.percentile()), quantile.millis()))
                .toList();
        double nines =
                Math.max(1, points.stream().mapToDouble(Plot.Point::x).max().orElse(0));
        List<Plot.Tick> ticks = IntStream.rangeClosed(0, (int) nines)
                .mapToObj(n ->
                        new Plot.Tick(n, n == 0 ? "min" : n == 1 ? "p90" : n == 2 ? "p99" : "p99." + "9".repeat(n - 2)))
                .toList();
        return new Plot(HALF, nines, ticks, List.of(new Plot.Series("accepted", "main", points)))
                .figure("Latency by percentile, ms");
    }

    private List<Plot.Point> offered() {
        List<Plot.Point> points = new ArrayList<>();
        double at = 0;
        for (Pace.Step step : run.pace().steps()) {
            if (at < Math.floor(end) || at == 0) {
                points.add(new Plot.Point(at, step.rate()));
                at += (double) step.duration().toSeconds();
                points.add(new Plot.Point(Math.min(at, end), step.rate()));
            }
        }
        return points;
    }

    private static Plot.Series series(
            String name,
            String style,
            List<LoadResult.Interval> intervals,
            ToDoubleFunction<LoadResult.Interval> value) {
        return new Plot.Series(
                name,
                style,
                intervals.stream()
                        .map(interval ->
                                new Plot.Point(interval.end() - interval.seconds() / 2, value.applyAsDouble(interval)))
                        .toList());
    }

    /** Merges adjacent intervals, adding their counts and keeping their worst latency, so that no spike is lost. */
    private static List<LoadResult.Interval> thinned(List<LoadResult.Interval> all) {
        int group = all.size() / MAX_POINTS + 1;
        return IntStream.iterate(0, from -> from < all.size(), from -> from + group)
                .mapToObj(from -> all.subList(from, Math.min(from + group, all.size())).stream()
                        .reduce((a, b) -> new LoadResult.Interval(
                                b.end(),
                                a.seconds() + b.seconds(),
                                a.accepted() + b.accepted(),
                                a.failed() + b.failed(),
                                b.inFlight(),
                                Math.max(a.p50(), b.p50()),
                                Math.max(a.p99(), b.p99()),
                                Math.max(a.max(), b.max())))
                        .orElseThrow())
                .toList();
    }
}
