package dev.quintet.cli.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** Draws a trace's steps between three rails. */
public final class TraceLadder {
    private static final int PEER_LANE = 56;
    private static final int HLR_LANE = 43;

    private final List<String> lines = new ArrayList<>(List.of(
            " ".repeat(5) + "ms peer" + " ".repeat(PEER_LANE - 5) + "server" + " ".repeat(HLR_LANE - 3) + "HLR"));
    private String time = "";

    private TraceLadder() {}

    public static List<String> draw(JsonNode steps, boolean withRadius) {
        TraceLadder ladder = new TraceLadder();
        steps.forEach(step -> ladder.add(step, withRadius));
        return ladder.lines;
    }

    private void add(JsonNode step, boolean withRadius) {
        String from = TerminalText.of(step, "from");
        String to = TerminalText.of(step, "to");
        String title = TerminalText.of(step, "title");
        boolean left = from.equals("peer") || to.equals("peer");
        time = String.format(Locale.ROOT, "%.1f", step.path("micros").asLong() / 1000.0);
        if (from.equals(to)) {
            text(false, " * ", title);
            return;
        }
        boolean rightwards = from.equals("peer") || to.equals("hlr");
        String label = (rightwards ? "- " : "< ") + title + " ";
        row(left, label + "-".repeat(Math.max(0, width(left) - label.length() - 1)) + (rightwards ? ">" : "-"));
        fields(left, "   ", step.path("fields"));
        if (withRadius) {
            fields(left, " . ", step.path("radius"));
        }
    }

    private void fields(boolean left, String indent, JsonNode fields) {
        for (JsonNode field : fields) {
            String value = TerminalText.of(field, "value");
            text(left, indent, TerminalText.of(field, "name") + (value.isEmpty() ? "" : " = " + value));
            fields(left, indent + "  ", field.path("fields"));
        }
    }

    private void text(boolean left, String indent, String text) {
        List<String> wrapped = TerminalText.wrap(text, width(left) - indent.length() - 1);
        for (int i = 0; i < wrapped.size(); i++) {
            row(left, (i == 0 ? indent : " ".repeat(indent.length() + 1)) + wrapped.get(i));
        }
    }

    private void row(boolean left, String text) {
        lines.add(("%7s  |%-" + PEER_LANE + "s|%-" + HLR_LANE + "s|")
                .formatted(time, left ? text : "", left ? "" : text));
        time = "";
    }

    private static int width(boolean left) {
        return left ? PEER_LANE : HLR_LANE;
    }
}
