package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the cells of one row, and reports each that is at fault. */
final class RowCells {
    private final Layout layout;
    private final Row row;
    private final Findings findings;
    private int faults;

    RowCells(Layout layout, Row row, Findings findings) {
        this.layout = layout;
        this.row = row;
        this.findings = findings;
    }

    int faults() {
        return faults;
    }

    void require(Column column) {
        if (Cells.value(layout.cell(row, column)).isEmpty()) {
            refuse(layout.place(column), FaultCause.MISSING_VALUE, "is missing");
        }
    }

    /** For a column that is not stored, and may be empty. */
    void expect(Column column, Pattern pattern, String problem) {
        read(
                column,
                cell -> pattern.matcher(Cells.value(cell)).matches() ? Parsed.ok(cell) : Parsed.malformed(problem));
    }

    /** Null if the cell is empty or at fault. */
    <T> @Nullable T read(Column column, Function<String, Parsed<T>> parser) {
        String cell = layout.cell(row, column);
        return Cells.value(cell).isEmpty() ? null : parse(cell, () -> layout.place(column), parser);
    }

    <T> @Nullable T parse(String cell, Supplier<Findings.Place> place, Function<String, Parsed<T>> parser) {
        if (cell.equals(Records.EXPRESSION)) {
            refuse(place.get(), FaultCause.NEEDS_RUNNING, "is a variable or an expression, not a value");
            return null;
        }
        if (Cells.isScientific(Cells.value(cell))) {
            refuse(
                    place.get(),
                    FaultCause.SPREADSHEET_NUMBER,
                    "is in scientific notation: a spreadsheet has taken it for a number and lost digits");
            return null;
        }
        Parsed<T> parsed = parser.apply(cell);
        if (parsed instanceof Parsed.Malformed<T> malformed) {
            refuse(place.get(), FaultCause.INVALID_VALUE, malformed.problem());
        }
        return parsed.toOptional().orElse(null);
    }

    /** Reads an ICCID, MSISDN or label. No authentication needs them, so a bad one is a warning and not an error. */
    @Nullable
    String detail(Column column, Function<String, Parsed<String>> parser) {
        String cell = layout.cell(row, column);
        if (Cells.trim(cell).isEmpty()) {
            return null;
        }
        Parsed<String> parsed = parser.apply(cell);
        if (parsed instanceof Parsed.Malformed<String> malformed) {
            warn("column " + layout.place(column).column() + " was left out, because "
                    + (Cells.isScientific(Cells.value(cell))
                            ? "a spreadsheet has rounded it"
                            : "it " + malformed.problem()));
        }
        return parsed.toOptional().filter(text -> !text.isEmpty()).orElse(null);
    }

    void warn(String words) {
        findings.warn(row.line(), words);
    }

    void refuse(Findings.@Nullable Place place, FaultCause cause, String problem) {
        faults++;
        findings.refuse(row.line(), place, cause, problem);
    }
}
