package dev.quintet.hlr.keyfile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks through the first rows of a file or sheet for the one that gives its layout away. */
final class Recogniser {
    private static final Pattern VAR_OUT = Pattern.compile("(?i)var_?out\\s*:(.*)");
    private static final Pattern QUANTITY = Pattern.compile("(?i)\\W*quantity\\W+([0-9]{1,9})\\W*");
    private static final Pattern KEY = Pattern.compile("\\p{XDigit}{24}");

    private final Optional<Format> wanted;
    private final List<Integer> passedKeys = new ArrayList<>();
    private final Findings findings;
    private Optional<Integer> quantity = Optional.empty();
    private int keylessHeader;
    private int titles;

    Recogniser(Optional<Format> wanted, Findings findings) {
        this.wanted = wanted;
        this.findings = findings;
    }

    boolean isLooking() {
        return titles <= Limits.TITLE_ROWS;
    }

    Optional<Layout> recognise(Row row) {
        // A lone # may head a column of row numbers, but srsRAN and hostapd describe their columns in comments.
        if (row.cells().size() > Limits.COLUMNS
                || row.first().isEmpty()
                || (row.isComment() && !isNumberedHeader(row))) {
            return Optional.empty();
        }
        Matcher varOut = VAR_OUT.matcher(Cells.trim(String.join(" ", row.cells())));
        Optional<Layout> headed = varOut.matches()
                ? Layout.headed(
                        Format.VENDOR,
                        new Row(
                                row.line(),
                                List.of(Cells.trim(varOut.group(1).replaceAll("[/,;\"]", " "))
                                        .split("\\s+", -1))))
                : Layout.headed(Format.CSV, row).filter(layout -> !isProse(row, layout));
        if (headed.isPresent() && !headed.get().hasKeys() && row.filled().size() > 1) {
            keylessHeader = row.line();
        }
        return Stream.concat(
                        headed.filter(Layout::hasKeys).stream(),
                        row.isComment() ? Stream.empty() : FixedLayouts.fitting(row))
                .filter(layout -> wanted.isEmpty() || wanted.get() == layout.format())
                .findFirst();
    }

    /** Takes note of a row that fits no layout. */
    void pass(Row row) {
        String text = String.join(" ", row.cells());
        if (row.isComment() || text.chars().noneMatch(Character::isLetterOrDigit)) {
            return;
        }
        titles++;
        Matcher stated = QUANTITY.matcher(text);
        if (stated.matches()) {
            quantity = Optional.of(Integer.parseInt(stated.group(1)));
        }
        if (KEY.matcher(text).find()) {
            passedKeys.add(row.line());
        }
    }

    /** The table that begins with the recognised row. */
    Table table(Layout layout, Row first, Row.Source rest) throws UnreadableFile {
        OptionalInt repeated = layout.repeatedHeading();
        if (repeated.isPresent()) {
            throw new UnreadableFile(
                    first.line(),
                    "the heading of column " + (repeated.getAsInt() + 1)
                            + " means the same as an earlier one. Remove one of the two");
        }
        if (!layout.header().isEmpty()) {
            if (layout.format() == Format.VENDOR) {
                return new Table(layout, rest, quantity);
            }
            passedKeys.forEach(line -> findings.warn(line, "left out, because it comes before the header"));
            return new Table(layout, rest, Optional.empty());
        }
        passedKeys.forEach(line -> findings.refuse(
                line,
                null,
                "does not fit the layout of the other lines: " + layout.format().shape()));
        Deque<Row> unread = new ArrayDeque<>(List.of(first));
        return new Table(layout, () -> unread.isEmpty() ? rest.next() : unread.pop(), Optional.empty());
    }

    /** Why nothing was recognised. */
    UnreadableFile failure() {
        if (wanted.isPresent()) {
            return new UnreadableFile("No line fits the format " + wanted.get() + ": "
                    + wanted.get().shape() + ".");
        }
        if (keylessHeader > 0) {
            return new UnreadableFile(
                    keylessHeader,
                    "the header has IMSI but no column Ki or K. An export has keys only with --with-keys");
        }
        return new UnreadableFile(
                titles == 0
                        ? KeyFile.EMPTY
                        : "The layout is not one that Quintet knows. Put a header row such as IMSI,Ki,OPc above the subscribers.");
    }

    private static boolean isNumberedHeader(Row row) {
        return row.first().equals("#") && row.filled().size() > 2;
    }

    /** A title such as "IMSI and Ki of the lab's cards" is no header, though its words could be headings. */
    private static boolean isProse(Row row, Layout layout) {
        return row.cells().stream()
                        .anyMatch(cell ->
                                Set.of("and", "of", "for", "the", "with", "&").contains(cell.toLowerCase(Locale.ROOT)))
                || (layout.fields().size() < 2
                        && row.cells().stream()
                                .anyMatch(cell ->
                                        Set.of("list", "file", "export").contains(cell.toLowerCase(Locale.ROOT))));
    }
}
