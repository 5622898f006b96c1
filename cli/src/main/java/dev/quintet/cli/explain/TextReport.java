package dev.quintet.cli.explain;

import dev.quintet.cli.admin.TerminalText;
import dev.quintet.cli.admin.TraceLadder;
import dev.quintet.cli.capture.CaptureSummary;
import dev.quintet.cli.capture.Hop;
import dev.quintet.cli.common.Json;
import java.io.PrintWriter;
import java.io.StringWriter;

/** Each conversation as {@code trace} shows one: a summary, and then a ladder for each hop. */
record TextReport(PrintWriter out, Steps steps) implements Report {
    @Override
    public void add(Item item) {
        // Standard output is flushed at every line, so the item is written in one piece.
        StringWriter text = new StringWriter();
        PrintWriter lines = new PrintWriter(text);
        lines.println("Conversation " + item.number());
        TerminalText.labelled(lines, "Result", item.result());
        item.analysis()
                .findings()
                .forEach(finding ->
                        TerminalText.labelled(lines, "Finding", finding.code().id() + ": " + finding.sentence()));
        item.facts().forEach((label, value) -> TerminalText.labelled(lines, label, value));
        item.analysis().notes().forEach(note -> TerminalText.labelled(lines, "Note", note));
        for (Hop hop : item.conversation().hops()) {
            lines.println();
            lines.println(Item.describe(hop));
            TraceLadder.draw(Json.MAPPER.valueToTree(steps.of(item, hop)), true).forEach(lines::println);
        }
        out.println(text);
    }

    @Override
    public void finish(Totals totals, CaptureSummary summary) {
        if (totals.conversations() > 0) {
            TerminalText.paragraph(out, "", totals.describe(summary));
        }
    }
}
