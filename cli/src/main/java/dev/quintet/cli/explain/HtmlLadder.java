package dev.quintet.cli.explain;

import static dev.quintet.cli.common.Html.escape;

import dev.quintet.core.message.Dissection.Field;
import dev.quintet.server.trace.Trace;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws steps in the markup of the console's ladder. */
final class HtmlLadder {
    private HtmlLadder() {}

    static String draw(List<Trace.Step> steps) {
        return "<div class=\"ladder\"><div class=\"rails\"><span class=\"peer\">peer</span>"
                + "<span class=\"server\">server</span></div><ol>\n"
                + steps.stream().map(HtmlLadder::rung).collect(Collectors.joining())
                + "</ol></div>\n";
    }

    private static String rung(Trace.Step step) {
        String radius = step.radius().isEmpty()
                ? ""
                : "<details><summary>RADIUS attributes</summary>" + fields(step.radius()) + "</details>";
        String attributes = fields(step.fields()) + radius;
        return String.format(
                Locale.ROOT,
                "<li><div class=\"rung\"><span class=\"offset\">%.1f ms</span><span class=\"arrow %s\">%s</span></div>%s%n",
                step.micros() / 1000.0,
                step.from().equals(Trace.PEER) ? "rightwards" : "leftwards",
                escape(step.title()),
                attributes.isEmpty() ? "" : "<div class=\"attributes\">" + attributes + "</div>");
    }

    private static String fields(List<Field> fields) {
        return fields.isEmpty()
                ? ""
                : fields.stream()
                        .map(field -> "<li><span class=\"name\">" + escape(field.name()) + "</span><span>"
                                + escape(field.value()) + "</span>" + fields(field.fields()))
                        .collect(Collectors.joining("", "<ul class=\"fields\">", "</ul>"));
    }
}
