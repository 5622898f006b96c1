package dev.quintet.cli.admin;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Text from the API, made fit for a terminal. */
public final class TerminalText {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());

    private TerminalText() {}

    /** A dash for a field that is absent. */
    static String of(JsonNode item, String field) {
        return item.path(field).asString("-").replaceAll("\\p{Cc}", " ");
    }

    static String time(JsonNode item, String field) {
        return TIME.format(Instant.parse(item.path(field).asString()));
    }

    /** Breaks at spaces, and inside a word only if it is longer than a line. */
    static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (rest.length() > width) {
            int space = rest.lastIndexOf(' ', width);
            int nextSpace = rest.indexOf(' ', width);
            boolean fitsNextLine = space > 0 && (nextSpace < 0 ? rest.length() : nextSpace) - space <= width;
            lines.add(rest.substring(0, fitsNextLine ? space : width));
            rest = rest.substring(fitsNextLine ? space + 1 : width);
        }
        lines.add(rest);
        return lines;
    }

    /** A line of a summary, whose text wraps beside its label. */
    public static void labelled(PrintWriter out, String label, String text) {
        List<String> lines = wrap(text, 82);
        for (int i = 0; i < lines.size(); i++) {
            out.printf("%-17s %s%n", i == 0 ? label : "", lines.get(i));
        }
    }

    public static void paragraph(PrintWriter out, String indent, String text) {
        wrap(text, 100 - indent.length()).forEach(line -> out.println(indent + line));
    }
}
