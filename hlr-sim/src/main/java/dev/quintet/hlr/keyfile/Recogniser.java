package dev.quintet.hlr.keyfile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the layout of a file or sheet, from the first row that is a known header or fits a fixed layout. */
final class Recogniser {
    private static final Pattern VAR_OUT = Pattern.compile("(?i)var_?out\\s*:(.*)");
    private static final Pattern QUANTITY = Pattern.compile("(?i)\\W*quantity\\W+([0-9]{1,9})\\W*");
    private static final Pattern IMSI = Pattern.compile("(?i)(imsi)?[0-9][0-9.,e+]{5,19}(@.*)?");

    private final ReadOptions options;
    private final Findings findings;
    private final Preamble preamble = new Preamble();
    private Optional<Integer> quantity = Optional.empty();

    Recogniser(ReadOptions options, Findings findings) {
        this.options = options;
        this.findings = findings;
    }

    boolean isLooking() {
        return preamble.titles() <= Limits.TITLE_ROWS;
    }

    Optional<Layout> recognise(Row row) throws UnreadableFile {
        // A lone # may head a column of row numbers, but srsRAN and hostapd describe their columns in comments.
        if (row.cells().size() > Limits.COLUMNS
                || row.first().isEmpty()
                || (row.isComment() && !isNumberedHeader(row))) {
            return Optional.empty();
        }
        if (!options.columns().isEmpty()) {
            return named(row);
        }
        Optional<Layout> headed = headed(row)
                .filter(layout -> layout.has(Column.IMSI) && layout.hasKeys())
                .filter(options::allows);
        if (headed.isPresent() || row.isComment()) {
            return headed;
        }
        List<Layout> fitting = FixedLayouts.fitting(row, options);
        if (fitting.size() > 1) {
            throw new UnreadableFile(
                    row.line(),
                    FaultCause.UNKNOWN_COLUMNS,
                    "has a damaged or missing cell, and could be "
                            + fitting.stream()
                                    .map(layout -> layout.format().toString())
                                    .collect(Collectors.joining(" or ")));
        }
        return fitting.stream().findFirst();
    }

    /** Keeps a row that fits no layout as part of the preamble. A text file's line arrives unsplit, as one cell. */
    void pass(Row row) {
        Matcher stated = QUANTITY.matcher(String.join(" ", row.cells()));
        if (stated.matches()) {
            quantity = Optional.of(Integer.parseInt(stated.group(1)));
        }
        preamble.add(row);
    }

    /** The table that begins with the recognised row. A sheet has no {@code splitter}. */
    Table table(Layout recognised, Row first, Row.Source rest, Optional<Splitter> splitter) throws UnreadableFile {
        if (recognised.kind() == Layout.Kind.HEADER) {
            if (recognised.format() != Format.VENDOR) {
                preamble.linesWithKeys()
                        .forEach(line -> findings.warn(line, "left out, because it comes before the header"));
            }
            return new Table(
                    recognised,
                    first.line(),
                    rest,
                    splitter,
                    recognised.format() == Format.VENDOR ? quantity : Optional.empty());
        }
        Layout layout = recognised;
        if (layout.kind() == Layout.Kind.POSITION) {
            preamble.requireNoHeader(layout, first, splitter);
        } else {
            int width = splitter.isPresent()
                    ? Math.max(first.cells().size(), options.columns().size())
                    : Limits.COLUMNS;
            layout = Layout.ordered(layout.format(), layout.kind(), options.columns(), preamble.last(splitter), width);
        }
        String expected =
                layout.kind() == Layout.Kind.POSITION ? layout.format().shape() : String.join(",", options.columns());
        preamble.linesWithKeys()
                .forEach(line -> findings.refuse(
                        line, null, FaultCause.WRONG_WIDTH, "does not fit the layout of the other lines: " + expected));
        Deque<Row> unread = new ArrayDeque<>(List.of(first));
        return new Table(
                layout, first.line(), () -> unread.isEmpty() ? rest.next() : unread.pop(), splitter, Optional.empty());
    }

    /** Why nothing was recognised. */
    UnreadableFile failure() {
        if (preamble.titles() == 0) {
            return new UnreadableFile(FaultCause.NO_SUBSCRIBERS, Entries.EMPTY);
        }
        if (!options.columns().isEmpty()) {
            return new UnreadableFile(
                    FaultCause.UNKNOWN_COLUMNS,
                    "No line has the named columns, with an IMSI in column "
                            + (options.columns().indexOf(Column.IMSI.key()) + 1) + ". " + preamble.appearance());
        }
        return options.format()
                .map(wanted -> new UnreadableFile(
                        FaultCause.WRONG_FORMAT, "No line fits the format " + wanted + ": " + wanted.shape() + "."))
                .orElseGet(preamble::failure);
    }

    /** The first row with an IMSI where {@code --columns} puts it. Any header above it is replaced. */
    private Optional<Layout> named(Row row) {
        List<String> names = options.columns();
        return row.cells().size() > 1
                        && IMSI.matcher(Cells.hex(row.cell(names.indexOf(Column.IMSI.key()))))
                                .matches()
                        && row.filled().size() > 1
                ? Optional.of(Headings.layout(Layout.Kind.COLUMNS_OPTION, "", names, Format.CSV))
                : Optional.empty();
    }

    private static Optional<Layout> headed(Row row) {
        Matcher varOut = VAR_OUT.matcher(Cells.trim(String.join(" ", row.cells())));
        if (varOut.matches()) {
            List<String> names = List.of(
                    Cells.trim(varOut.group(1).replaceAll("[/,;\"]", " ")).split("\\s+", -1));
            return Optional.of(Headings.layout(Layout.Kind.HEADER, "", names, Format.VENDOR));
        }
        return Headings.isProse(row) || row.holdsKey()
                ? Optional.empty()
                : Optional.of(Headings.layout(Layout.Kind.HEADER, "", row.cells(), Format.CSV));
    }

    private static boolean isNumberedHeader(Row row) {
        return row.first().equals("#") && row.filled().size() > 2;
    }
}
