package dev.quintet.cli.explain;

import static dev.quintet.cli.common.Html.escape;

import dev.quintet.cli.analysis.Finding;
import dev.quintet.cli.capture.CaptureSummary;
import dev.quintet.cli.capture.Hop;
import dev.quintet.cli.common.Html;
import java.io.IOException;
import java.util.List;

/** A capture as one page, which runs no script and fetches nothing. It looks as the console does. */
final class HtmlReport implements Report {
    private static final String BRAND = "<p class=\"brand\">Quintet capture report</p>";
    private static final String CONSOLE_STYLE = "/dev/quintet/server/console/web/style/";
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>%1$s: explained by Quintet</title>
            <style>%2$s</style>
            <main>
            <header>%3$s<h1>%1$s</h1>%4$s</header>
            %5$s
            <footer>Keys, RES and RADIUS signatures are masked. Identities and addresses are not.</footer>
            </main>
            </html>
            """;

    /** The conversations of one kind that fit on the page. */
    private static final class Section {
        private static final int MAX_SIZE = 4 << 20;

        private final StringBuilder html = new StringBuilder();
        private final String title;
        private final int limit;
        private long count;
        private int shown;

        Section(String title, int limit) {
            this.title = title;
            this.limit = limit;
        }

        boolean isFull() {
            return shown == limit || html.length() > MAX_SIZE;
        }

        String render() {
            String part = shown < count ? ": the first " + shown + " of " + count : "";
            return count == 0 ? "" : "<h2>" + title + part + "</h2>\n" + html;
        }
    }

    private final Section withFindings = new Section("With findings", 200);
    private final Section failed = new Section("Not accepted, without a finding", 100);
    private final Section clean = new Section("Accepted", 50);
    private final String name;
    private final Steps steps;
    private String heading = "";

    HtmlReport(String name, Steps steps) {
        this.name = name;
        this.steps = steps;
    }

    /** Whether a file that begins so is such a page. */
    static boolean isReport(String head) {
        return head.contains(BRAND);
    }

    @Override
    public void add(Item item) {
        Section section = item.isClean() ? clean : item.analysis().findings().isEmpty() ? failed : withFindings;
        section.count++;
        if (!section.isFull()) {
            section.html.append(conversation(item, section.shown++ == 0));
        }
    }

    @Override
    public void finish(Totals totals, CaptureSummary summary) {
        StringBuilder text = new StringBuilder("<p>" + escape(totals.describe(summary)) + "</p>");
        summary.warnings()
                .forEach(warning -> text.append("<p class=\"box\" data-tone=\"warn\">" + escape(warning) + "</p>"));
        heading = text.toString();
    }

    String page() throws IOException {
        String style = Html.resource(HtmlReport.class, CONSOLE_STYLE + "theme.css")
                + Html.resource(HtmlReport.class, CONSOLE_STYLE + "ladder.css")
                + Html.resource(HtmlReport.class, "report.css");
        return PAGE.formatted(
                escape(name), style, BRAND, heading, withFindings.render() + failed.render() + clean.render());
    }

    private String conversation(Item item, boolean isOpen) {
        String tone = switch (item.conversation().result()) {
            case ACCEPT -> "good";
            case REJECT -> "bad";
            case TIMEOUT -> "warn";
        };
        List<Finding> findings = item.analysis().findings();
        StringBuilder html =
                new StringBuilder("<details class=\"conversation\"" + (isOpen ? " open" : "") + "><summary>");
        html.append("<b>Conversation " + item.number() + "</b>").append(badge(tone, item.result()));
        findings.forEach(finding -> html.append(badge("bad", finding.code().id())));
        html.append("<code>" + escape(item.facts().getOrDefault("Identity", "")) + "</code></summary>\n");
        findings.forEach(finding -> html.append("<p class=\"box\" data-tone=\"bad\"><b>"
                + finding.code().id() + "</b> " + escape(finding.sentence()) + "</p>\n"));
        html.append("<dl>");
        item.facts().forEach((label, value) -> html.append("<dt>" + label + "<dd>" + escape(value)));
        item.analysis().notes().forEach(note -> html.append("<dt>Note<dd>" + escape(note)));
        html.append("</dl>\n");
        for (Hop hop : item.conversation().hops()) {
            html.append("<h3>" + escape(Item.describe(hop)) + "</h3>\n").append(HtmlLadder.draw(steps.of(item, hop)));
        }
        return html.append("</details>\n").toString();
    }

    private static String badge(String tone, String text) {
        return "<span class=\"badge\" data-tone=\"" + tone + "\">" + text + "</span>";
    }
}
