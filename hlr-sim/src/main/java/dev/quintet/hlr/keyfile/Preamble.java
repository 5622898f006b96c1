package dev.quintet.hlr.keyfile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows above a table, or all the first rows of a file whose layout is unknown. */
final class Preamble {
    private static final int COMMENTS_KEPT = 100;
    private static final int COLUMNS_SHOWN = 12;

    private final List<Row> titles = new ArrayList<>();
    private final Deque<Row> comments = new ArrayDeque<>();

    void add(Row row) {
        if (row.isComment()) {
            comments.add(row);
            if (comments.size() > COMMENTS_KEPT) {
                comments.remove();
            }
        } else if (String.join("", row.cells()).chars().anyMatch(Character::isLetterOrDigit)) {
            titles.add(row);
        }
    }

    int titles() {
        return titles.size();
    }

    List<Integer> linesWithKeys() {
        return titles.stream().filter(Row::holdsKey).map(Row::line).toList();
    }

    /** The cells of the row right above the table. */
    List<String> last(Optional<Splitter> splitter) {
        return titles.isEmpty()
                ? List.of()
                : cut(titles.get(titles.size() - 1), splitter).cells();
    }

    /** Rows are read by their position only if nothing above them says what their columns are. */
    void requireNoHeader(Layout layout, Row first, Optional<Splitter> splitter) throws UnreadableFile {
        for (Row title : titles) {
            Row row = cut(title, splitter);
            int width = first.filled().size();
            boolean isHeader = looksLikeHeader(row, width, splitter)
                    || cuts(title)
                            .anyMatch(other -> other.filled().size() == width
                                    && looksLikeHeader(other, width, Optional.of(Splitter.SPACES)));
            if (!row.holdsKey() && isHeader) {
                throw headerFailure(row)
                        .orElseGet(() -> new UnreadableFile(
                                row.line(),
                                FaultCause.UNKNOWN_COLUMNS,
                                "looks like a header, but has neither IMSI nor Ki among its headings"));
            }
        }
        for (Row comment : comments) {
            Row words = comment.withoutCommentSign();
            if (contradicts(cut(words, splitter), layout) || cuts(words).anyMatch(row -> contradicts(row, layout))) {
                throw new UnreadableFile(
                        comment.line(),
                        FaultCause.UNKNOWN_COLUMNS,
                        "this comment names other columns than the layout " + layout.format()
                                + ", which the rows look like: "
                                + layout.format().shape());
            }
        }
    }

    /**
     * Any title splits into cells at its spaces. So with that separator a header needs known headings, or exactly the
     * table's width.
     */
    static boolean looksLikeHeader(Row row, int width, Optional<Splitter> splitter) {
        int filled = row.filled().size();
        if (Headings.isProse(row) || filled < 2) {
            return false;
        }
        return splitter.equals(Optional.of(Splitter.SPACES))
                ? Headings.countKnown(row) > 1
                        || (filled == width && row.cells().stream().noneMatch(cell -> cell.matches("[0-9].*")))
                : Headings.countKnown(row) > (filled > 2 ? 0 : 1) || filled >= Math.max(3, (width + 1) / 2);
    }

    UnreadableFile failure() {
        return titles.stream()
                .map(Preamble::cutAnyhow)
                .filter(row -> row.filled().size() > 1 && !row.holdsKey() && !Headings.isProse(row))
                .flatMap(row -> headerFailure(row).stream())
                .findFirst()
                .orElseGet(() -> new UnreadableFile(
                        FaultCause.UNKNOWN_COLUMNS, "The layout is not one that Quintet knows. " + appearance()));
    }

    /** What the file looks like, in a sentence that quotes nothing from it. */
    String appearance() {
        Optional<Row> keyed = titles.stream().filter(Row::holdsKey).findFirst().map(Preamble::cutAnyhow);
        if (keyed.isEmpty()) {
            return "It looks like text without keys: its first lines have no run of 32 hex digits.";
        }
        List<String> cells = keyed.get().cells();
        return "Line " + keyed.get().line() + " looks like a row of " + cells.size()
                + (cells.size() == 1 ? " column: " : " columns: ")
                + cells.stream().limit(COLUMNS_SHOWN).map(Preamble::shape).collect(Collectors.joining(", "))
                + (cells.size() > COLUMNS_SHOWN ? ", and more." : ".");
    }

    private static Optional<UnreadableFile> headerFailure(Row row) {
        Layout layout = Headings.layout(Layout.Kind.HEADER, "", row.cells(), Format.CSV);
        if (layout.has(Column.IMSI) == layout.hasKeys()) {
            return Optional.empty();
        }
        return Optional.of(
                layout.hasKeys()
                        ? new UnreadableFile(
                                row.line(), FaultCause.UNKNOWN_COLUMNS, "the header has Ki but no column IMSI")
                        : new UnreadableFile(
                                row.line(), FaultCause.NO_KEY_COLUMN, "the header has IMSI but no column Ki or K"));
    }

    /** Whether a comment lists three or more of the values in another order, or has OP where the layout has OPc. */
    private static boolean contradicts(Row comment, Layout layout) {
        Set<String> compared = Set.of("imsi", "k", "op", "opc", "amf", "sqn");
        List<String> said = comment.cells().stream()
                .flatMap(cell -> Headings.likelyName(cell).stream())
                .filter(compared::contains)
                .toList();
        List<String> read = layout.names().stream()
                .map(Format.Name::ours)
                .filter(said::contains)
                .toList();
        List<String> expected = layout.has(Column.OP_VALUE)
                ? said.stream().filter(name -> !name.startsWith("op")).toList()
                : said;
        return said.size() > 2
                && Set.copyOf(said).size() == said.size()
                && !Headings.isProse(comment)
                && !read.equals(expected);
    }

    private static String shape(String cell) {
        String hex = Cells.hex(cell);
        if (hex.isEmpty()) {
            return "empty";
        }
        if (Cells.isDigits(hex)) {
            return hex.length() + (hex.length() == 1 ? " digit" : " digits");
        }
        return hex.chars().allMatch(HexFormat::isHexDigit) ? hex.length() + " hex digits" : "text";
    }

    private static Row cut(Row row, Optional<Splitter> splitter) {
        return splitter.flatMap(chosen -> chosen.split(row.cell(0)))
                .map(cells -> new Row(row.line(), cells))
                .orElse(row);
    }

    /** A header may have another separator than its rows, or be aligned with spaces. */
    private static Stream<Row> cuts(Row row) {
        return row.cells().size() > 1
                ? Stream.empty()
                : Stream.concat(
                        Splitter.USUAL.stream().map(splitter -> cut(row, Optional.of(splitter))),
                        Stream.of(new Row(row.line(), List.of(row.cell(0).split(" {2,}", -1)))));
    }

    /** Splits a line at the first of the usual separators that occurs in it. */
    private static Row cutAnyhow(Row row) {
        return row.cells().size() > 1
                ? row
                : Splitter.USUAL.stream()
                        .map(splitter -> cut(row, Optional.of(splitter)))
                        .filter(cells -> cells.cells().size() > 1)
                        .findFirst()
                        .orElse(row);
    }
}
