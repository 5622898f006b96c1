package dev.quintet.cli.explain;

import dev.quintet.cli.capture.CaptureSummary;

/** One form of the output. It gets the items one by one, because a capture may hold more than fit in memory. */
interface Report {
    void add(Item item);

    void finish(Totals totals, CaptureSummary summary);
}
