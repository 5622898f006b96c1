package dev.quintet.cli.conformance;

import dev.quintet.peer.conformance.Grade;
import dev.quintet.peer.conformance.Report;
import java.util.Locale;

/** The results as the JUnit XML that CI servers show. A warning is a pass with output, unless the run is strict. */
final class JunitReport {
    private static final String START =
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"quintet conformance\"";

    private JunitReport() {}

    /** Whether a file that begins so is such a report. */
    static boolean isReport(String head) {
        return head.startsWith(START);
    }

    static String of(Report report, boolean strict) {
        StringBuilder xml = new StringBuilder(START);
        xml.append(String.format(
                Locale.ROOT,
                " tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\" time=\"%.3f\">%n",
                report.results().size(),
                report.count(Grade.FAIL) + (strict ? report.count(Grade.WARNING) : 0),
                report.count(Grade.NOT_RUN),
                report.count(Grade.NOT_SUPPORTED),
                report.elapsed().toMillis() / 1000.0));
        for (Report.Result result : report.results()) {
            xml.append(String.format(
                    "  <testcase classname=\"%s\" name=\"%s\">%s</testcase>%n",
                    result.subject().group(), result.subject().name(), body(result, strict)));
        }
        return xml.append("</testsuite>\n").toString();
    }

    private static String body(Report.Result result, boolean strict) {
        String detail = escape(result.detail());
        String rule = escape(result.subject().rule() + " (" + result.subject().source() + ").");
        String failure = "<failure message=\"" + detail + "\">" + rule + "</failure>";
        return switch (result.grade()) {
            case PASS -> "";
            case FAIL -> failure;
            case WARNING -> strict ? failure : "<system-out>Warning: " + rule + " " + detail + "</system-out>";
            case NOT_SUPPORTED -> "<skipped message=\"" + detail + "\"/>";
            case NOT_RUN -> "<error message=\"" + detail + "\">" + rule + "</error>";
        };
    }

    /** A server's own bytes reach a detail only in printable form. */
    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
