package dev.quintet.hlr.keyfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts lines into cells: at a separator, with the quotes of RFC 4180, or at runs of white space. */
record Splitter(char separator) {
    static final Splitter SPACES = new Splitter(' ');
    static final List<Splitter> USUAL = List.of(
            new Splitter(','), new Splitter(';'), new Splitter('\t'), new Splitter('|'), new Splitter(':'), SPACES);

    /** Empty if the text ends inside quotes. */
    Optional<List<String>> split(String text) {
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (at <= text.length()) {
            int start = at;
            while (start < text.length()
                    && Cells.isSpace(text.charAt(start))
                    && (separator == ' ' || text.charAt(start) != separator)) {
                start++;
            }
            if (separator == ' ' && (start == text.length() || (text.charAt(start) == '#' && !cells.isEmpty()))) {
                break;
            }
            StringBuilder quoted = null;
            if (start < text.length() && text.charAt(start) == '"') {
                quoted = new StringBuilder();
                start = unquote(text, start + 1, quoted);
                if (start < 0) {
                    return Optional.empty();
                }
            }
            int end = cellEnd(text, start);
            cells.add(quoted == null ? text.substring(start, end) : quoted + Cells.trim(text.substring(start, end)));
            at = end + 1;
        }
        return Optional.of(cells);
    }

    private int cellEnd(String text, int from) {
        int end = from;
        while (end < text.length()
                && (separator == ' ' ? !Cells.isSpace(text.charAt(end)) : text.charAt(end) != separator)) {
            end++;
        }
        return end;
    }

    /** The index after the closing quote, or -1. */
    private static int unquote(String text, int from, StringBuilder content) {
        int at = from;
        for (int quote = text.indexOf('"', at); quote >= 0; quote = text.indexOf('"', at)) {
            content.append(text, at, quote);
            if (!text.startsWith("\"\"", quote)) {
                return quote + 1;
            }
            content.append('"');
            at = quote + 2;
        }
        return -1;
    }
}
