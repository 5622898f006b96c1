package dev.quintet.cli.conformance;

import dev.quintet.peer.conformance.Case;
import dev.quintet.peer.conformance.Grade;
import dev.quintet.peer.conformance.Report;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Cases and their results, for people. */
final class Table {
    private static final String ROW = "%-13s  %-38s  %-17s  %s%n";

    private Table() {}

    static void print(PrintWriter out, List<Case> cases) {
        out.printf(ROW, "LEVEL", "CASE", "SOURCE", "RULE");
        cases.forEach(subject -> row(out, subject.level().name(), subject));
    }

    static void print(PrintWriter out, Report report) {
        out.printf(ROW, "RESULT", "CASE", "SOURCE", "RULE");
        List<Report.Result> rest = report.results();
        while (!rest.isEmpty()) {
            Report.Result first = rest.get(0);
            int alike = (int)
                    rest.stream().takeWhile(other -> sharesRow(first, other)).count();
            if (alike > 1) {
                out.printf(
                        ROW,
                        label(first.grade()),
                        first.subject().name(),
                        "and " + (alike - 1) + " more",
                        first.detail());
            } else {
                row(out, label(first.grade()), first.subject());
                if (!first.detail().isEmpty()) {
                    out.printf("%15s-> %s%n", "", first.detail());
                }
            }
            rest = rest.subList(Math.max(1, alike), rest.size());
        }
        out.printf(
                Locale.ROOT,
                "%n%d %s: %s. %d requests in %.1f s.%n",
                report.results().size(),
                report.results().size() == 1 ? "case" : "cases",
                Stream.of(Grade.values())
                        .filter(grade -> grade != Grade.NOT_RUN || report.count(grade) > 0)
                        .map(grade -> report.count(grade) + " " + grade.id().replace('-', ' '))
                        .collect(Collectors.joining(", ")),
                report.requests(),
                report.elapsed().toMillis() / 1000.0);
    }

    /**
     * Merges skipped cases with the same reason into one row. An unsupported method would otherwise repeat it for every
     * case.
     */
    private static boolean sharesRow(Report.Result first, Report.Result other) {
        return (first.grade() == Grade.NOT_SUPPORTED || first.grade() == Grade.NOT_RUN)
                && other.grade() == first.grade()
                && other.detail().equals(first.detail());
    }

    private static String label(Grade grade) {
        return grade == Grade.FAIL || grade == Grade.WARNING
                ? grade.name()
                : grade.id().replace('-', ' ');
    }

    private static void row(PrintWriter out, String label, Case subject) {
        out.printf(ROW, label, subject.name(), subject.source(), subject.rule());
    }
}
