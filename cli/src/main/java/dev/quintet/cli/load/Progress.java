package dev.quintet.cli.load;

import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Observer;
import java.io.PrintWriter;

/** A line a second, which reads the same in a terminal and in a CI log. */
record Progress(PrintWriter err) implements Observer {
    @Override
    public void progressed(LoadResult.Interval interval, boolean counted) {
        boolean any = interval.accepted() > 0;
        err.printf(
                "%-7s %4d s %9s accepted/s %7s failed %6s in flight   p50 %6s ms   p99 %6s ms%n",
                counted ? "running" : "warm-up",
                Math.round(interval.end()),
                Figures.count(Math.round(interval.perSecond())),
                Figures.count(interval.failed()),
                Figures.count(interval.inFlight()),
                any ? Figures.of(interval.p50()) : "-",
                any ? Figures.of(interval.p99()) : "-");
    }
}
