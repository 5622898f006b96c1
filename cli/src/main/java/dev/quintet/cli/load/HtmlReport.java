package dev.quintet.cli.load;

import static dev.quintet.cli.common.Html.escape;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Html;
import dev.quintet.peer.load.LoadResult;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A run as one page, which runs no script and fetches nothing. */
final class HtmlReport {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>%1$s: load on %2$s</title>
            <style>%3$s</style>
            <main>
            <header><div><p class="brand">Quintet load report</p><h1>%2$s</h1><p>%4$s</p></div><span class="verdict %5$s">%1$s</span></header>
            %6$s
            <footer>Latency runs from the intended start to the Access-Accept. An authentication is accepted only if its MS-MPPE keys equal the peer's MSK.</footer>
            </main>
            </html>
            """;

    private HtmlReport() {}

    /** Whether a file that begins so is such a page. */
    static boolean isReport(String head) {
        return head.contains("<p class=\"brand\">Quintet load report</p>");
    }

    static String page(Run run) throws IOException {
        Charts charts = new Charts(run);
        String latency =
                run.result().accepted() == 0 ? "" : pair(charts.latency(), charts.distribution()) + latencies(run);
        String body = reasons(run)
                + tiles(run.result())
                + charts.throughput()
                + failures(run.result())
                + latency
                + pair(checks(run), plan(run));
        String when = DateTimeFormatter.ofPattern("d MMMM uuuu, HH:mm:ss 'UTC'", Locale.ENGLISH)
                .format(run.started().atOffset(ZoneOffset.UTC));
        return PAGE.formatted(
                run.verdict(),
                escape(run.server()),
                Html.resource(HtmlReport.class, "report.css"),
                when,
                run.exit() == Exit.OK ? "good" : "bad",
                body);
    }

    /** The reasons for a failure, for the top of the page. */
    private static String reasons(Run run) {
        String reasons = run.checks().stream()
                .filter(check -> !check.passed())
                .map(Thresholds.Check::explanation)
                .collect(Collectors.joining(" "));
        return reasons.isEmpty() ? "" : "<p class=\"reasons bad\">" + escape(reasons) + "</p>\n";
    }

    private static String tiles(LoadResult result) {
        LoadResult.Latency latency = result.latencyMillis();
        boolean any = result.accepted() > 0;
        return "<div class=\"tiles\">"
                + tile(
                        "Accepted",
                        Figures.of(result.perSecond()),
                        "/s",
                        Figures.count(result.accepted()) + " in " + Figures.of(result.seconds()) + " s")
                + tile(
                        "Failed",
                        Figures.of(result.failedPercent()),
                        "%",
                        Figures.count(result.failed()) + " of " + Figures.count(result.accepted() + result.failed()))
                + tile(
                        "Median latency",
                        any ? Figures.of(latency.p50()) : "–",
                        "ms",
                        any ? "mean " + Figures.of(latency.mean()) + " ms" : "")
                + tile(
                        "99th percentile",
                        any ? Figures.of(latency.p99()) : "–",
                        "ms",
                        any ? "slowest " + Figures.of(latency.max()) + " ms" : "")
                + "</div>\n";
    }

    private static String tile(String title, String figure, String unit, String note) {
        return "<section><h2>%s</h2><p class=\"figure\">%s<small>%s</small></p><p>%s</p></section>"
                .formatted(title, figure, unit, note);
    }

    private static String latencies(Run run) {
        List<List<String>> rows = run.latencyRows();
        return section(
                "By method",
                "numbers",
                row("th", rows.get(0))
                        + rows.stream().skip(1).map(cells -> row("td", cells)).collect(Collectors.joining()));
    }

    private static String failures(LoadResult result) {
        if (result.failures().isEmpty()) {
            return "";
        }
        return section(
                "Failures by cause",
                "failures",
                row("th", List.of("Cause", "Count", "First IMSI", "Explanation"))
                        + result.failures().stream()
                                .map(each -> row(
                                        "td",
                                        List.of(
                                                each.cause(),
                                                Figures.count(each.count()),
                                                Objects.toString(each.imsi(), ""),
                                                each.explanation())))
                                .collect(Collectors.joining()));
    }

    private static String checks(Run run) {
        return section(
                "Thresholds",
                "checks",
                run.checks().stream()
                        .map(check -> "<tr><td><span class=\"verdict %s\">%s</span><td><code>--%s</code><td>%s"
                                .formatted(
                                        check.passed() ? "good" : "bad",
                                        check.passed() ? "ok" : "fail",
                                        check.name(),
                                        escape(check.explanation())))
                        .collect(Collectors.joining()));
    }

    private static String plan(Run run) {
        Map<String, String> lines = new LinkedHashMap<>(run.plan());
        lines.put("On the wire", run.wire());
        return section(
                "This run",
                "plan",
                lines.entrySet().stream()
                        .map(line -> row("td", List.of(line.getKey(), line.getValue())))
                        .collect(Collectors.joining()));
    }

    private static String pair(String left, String right) {
        return "<div class=\"pair\">" + left + right + "</div>\n";
    }

    private static String section(String title, String style, String rows) {
        return "<section><h2>%s</h2><table class=\"%s\">%s</table></section>\n".formatted(title, style, rows);
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> "<" + tag + ">" + escape(cell)).collect(Collectors.joining("", "<tr>", "\n"));
    }
}
