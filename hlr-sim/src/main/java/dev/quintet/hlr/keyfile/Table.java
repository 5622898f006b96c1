package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Rows whose layout is known.
 *
 * @param line that of the header, or else of the first row
 * @param splitter empty for a sheet
 * @param quantity how many subscribers the file says it has
 */
record Table(Layout layout, int line, Row.Source rows, Optional<Splitter> splitter, Optional<Integer> quantity) {
    private static final Pattern RES_LENGTH = Pattern.compile("[4-8]");
    private static final Pattern LONG_NUMBER = Pattern.compile("\\p{XDigit}{8}|[0-9][eE]\\+");

    void readInto(Entries entries, Findings findings) throws IOException {
        entries.begin(layout, line);
        boolean first = true;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (holdsNoSubscriber(row)) {
                continue;
            }
            if (!isNote(row)) {
                entries.add(layout, row, missingCellProblem(row));
            } else if (Headings.countKnown(row) > 1
                    || (!first
                            && !row.first().matches("(?i)(total|sum|count)\\b.*")
                            && row.filled().size() >= Math.max(3, layout.names().size() - 1))) {
                throw new UnreadableFile(
                        row.line(),
                        FaultCause.UNREADABLE,
                        "looks like a header that differs from the rows above. Split the file here, and import each part");
            } else {
                findings.warn(row.line(), "left out, because it has neither an IMSI nor a key");
            }
            first = false;
        }
        if (quantity.orElse(entries.count()) != entries.count()) {
            throw new UnreadableFile(
                    FaultCause.INCOMPLETE,
                    "Quantity is " + quantity.orElseThrow() + ", but the file has " + entries.count()
                            + ". It may have been cut short or edited.");
        }
    }

    /**
     * The error for a short row that may have lost a cell in its middle, which would shift the rest. That cannot happen
     * in a sheet.
     */
    private Optional<String> missingCellProblem(Row row) {
        int size = row.cells().size();
        if (splitter.isEmpty()) {
            return Optional.empty();
        }
        if (layout.kind() == Layout.Kind.POSITION) {
            return layout.format() == Format.MILENAGE_DB
                            && size == layout.width() - 1
                            && RES_LENGTH
                                    .matcher(Cells.value(row.cell(size - 1)))
                                    .matches()
                    ? Optional.of(
                            "ends in a digit that could be the SQN or, with the SQN missing, the RES length. Write the SQN with 12 digits")
                    : Optional.empty();
        }
        return size >= layout.width() || endsInPlace(row)
                ? Optional.empty()
                : Optional.of("has " + size + " columns, not " + layout.width()
                        + ". Give it a separator for each empty cell");
    }

    /** Whether a short row's last cell cannot have come from the next column. */
    private boolean endsInPlace(Row row) {
        int next = row.cells().size();
        if (layout.kind() == Layout.Kind.HEADER
                && layout.headings().stream().skip(next).allMatch(String::isBlank)) {
            return true;
        }
        Optional<Column> column = next < layout.names().size()
                ? Column.named(layout.names().get(next).ours())
                : Optional.empty();
        String last = Cells.hex(row.cell(next - 1));
        if (last.length() >= 32
                && layout.kind() == Layout.Kind.HEADER
                && Headings.holdsNoKey(layout.headings().get(next))) {
            return true;
        }
        return last.length() >= 32
                ? column.filter(known -> known != Column.OP_VALUE && known != Column.RAND)
                        .isPresent()
                : CellValues.isPaddedSqn(last)
                        && column.filter(known -> known != Column.SQN && known != Column.WLAN_SQN)
                                .isPresent();
    }

    /** Whether the row is a note, such as totals or units. A row with anything like an IMSI or a key is not. */
    private boolean isNote(Row row) {
        return layout.cell(row, Column.IMSI).chars().noneMatch(Character::isDigit)
                && row.cells().stream()
                        .noneMatch(cell -> LONG_NUMBER.matcher(Cells.hex(cell)).find());
    }

    private boolean holdsNoSubscriber(Row row) {
        String first = row.first();
        if (first.startsWith("#")) {
            // Under a header, "#1" may be a card's name.
            return layout.kind() == Layout.Kind.POSITION
                    || layout.format() == Format.VENDOR
                    || layout.format() == Format.TRIPLETS
                    || !Cells.isDigits(CellValues.imsiDigits(layout.cell(row, Column.IMSI)));
        }
        return first.isEmpty() || (layout.format() == Format.VENDOR && first.startsWith("*")) || layout.isHeader(row);
    }
}
