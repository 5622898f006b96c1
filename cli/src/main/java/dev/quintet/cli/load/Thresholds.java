package dev.quintet.cli.load;

import dev.quintet.cli.common.Exit;
import dev.quintet.peer.load.LoadResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that decide whether a run passes. */
final class Thresholds {
    /** {@code name} is the flag without its dashes. */
    record Check(String name, double limit, double actual, boolean passed, String explanation) {}

    @Option(
            names = "--max-failures",
            paramLabel = "PERCENT",
            description = "Exit 1 if more than this share fails. Default: 0.")
    private double maxFailures;

    @Option(names = "--min-rate", paramLabel = "N", description = "Exit 1 if fewer than N a second are accepted.")
    private @Nullable Double minRate;

    @Option(names = "--max-p99", paramLabel = "MS", description = "Exit 1 if the 99th percentile of latency is higher.")
    private @Nullable Double maxP99;

    void validate() {
        validate("--max-failures", maxFailures, 100);
        validate("--min-rate", minRate, 1_000_000);
        validate("--max-p99", maxP99, 1_000_000);
    }

    List<Check> check(LoadResult result) {
        List<Check> checks = new ArrayList<>();
        double failed = result.failedPercent();
        checks.add(new Check(
                "max-failures",
                maxFailures,
                failed,
                failed <= maxFailures,
                Figures.of(failed) + "% failed; the limit is " + Figures.exact(maxFailures) + "%."));
        if (minRate != null) {
            checks.add(new Check(
                    "min-rate",
                    minRate,
                    result.perSecond(),
                    result.perSecond() >= minRate,
                    Figures.of(result.perSecond()) + " a second were accepted; the least is " + Figures.exact(minRate)
                            + "."));
        }
        if (maxP99 != null) {
            double p99 = result.latencyMillis().p99();
            boolean measured = result.accepted() > 0;
            checks.add(new Check(
                    "max-p99",
                    maxP99,
                    p99,
                    measured && p99 <= maxP99,
                    (measured ? "p99 was " + Figures.of(p99) + " ms" : "Nothing was accepted") + "; the limit is "
                            + Figures.exact(maxP99) + " ms."));
        }
        return checks;
    }

    private static void validate(String flag, @Nullable Double value, int max) {
        if (value != null && !(value >= 0 && value <= max)) {
            throw Exit.BAD_INPUT.because(flag + " must be from 0 to " + max + ".");
        }
    }
}
