package dev.quintet.cli.load;

import dev.quintet.peer.load.LoadResult;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run, for a terminal. */
final class TextReport {
    private TextReport() {}

    static void print(PrintWriter out, Run run) {
        LoadResult result = run.result();
        Map<String, String> lines = new LinkedHashMap<>(run.plan());
        lines.put(
                "Accepted",
                Figures.count(result.accepted()) + " in " + Figures.of(result.seconds()) + " s, "
                        + Figures.of(result.perSecond()) + " a second"
                        + (result.accepted() > 0 ? "; every MSK matches" : ""));
        lines.put("Failed", Figures.count(result.failed()));
        lines.put("On the wire", run.wire());
        lines.forEach((heading, line) -> out.printf("%-12s %s%n", heading, line));
        if (result.accepted() > 0) {
            out.println();
            table(out, run.latencyRows());
        }
        for (LoadResult.Failure failure : result.failures()) {
            out.printf(
                    "%n%s %s%s%n  %s%n",
                    Figures.count(failure.count()),
                    failure.cause(),
                    failure.imsi() == null ? "" : ", first for " + failure.imsi(),
                    failure.explanation());
        }
        out.println();
        run.checks()
                .forEach(check -> out.printf(
                        "%-4s --%-12s  %s%n", check.passed() ? "ok" : "FAIL", check.name(), check.explanation()));
        out.println(run.verdict() + ".");
    }

    private static void table(PrintWriter out, List<List<String>> rows) {
        for (List<String> row : rows) {
            out.println(IntStream.range(0, row.size())
                    .mapToObj(column -> {
                        int width = rows.stream()
                                .mapToInt(each -> each.get(column).length())
                                .max()
                                .orElseThrow();
                        String padding = " ".repeat(width - row.get(column).length());
                        return column == 0 ? row.get(column) + padding : padding + row.get(column);
                    })
                    .collect(Collectors.joining("  ")));
        }
    }
}
