package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.CredentialField;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which cell of a row holds what.
 *
 * @param names for each cell. Unlike the {@code headings}, they are never the user's text, so messages may quote them
 * @param headings as the file has them; empty where it has none
 * @param width how many cells a row may fill
 */
record Layout(
        Format format,
        Kind kind,
        List<Format.Name> names,
        List<String> headings,
        int width,
        Map<Column, Integer> columns,
        Map<CredentialField, Integer> fields) {

    static final Format.Name UNREAD = new Format.Name("", "-");

    /** A column that must be empty in every row, because the layout counts on that. */
    static final Format.Name BLANK = new Format.Name("", "");

    /** How the columns were identified. */
    enum Kind {
        POSITION,
        HEADER,
        COLUMNS_OPTION,
        FIELD_NAMES
    }

    static Layout of(Format format, Kind kind, List<Format.Name> names, List<String> headings, int width) {
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        Map<CredentialField, Integer> fields = new EnumMap<>(CredentialField.class);
        for (int index = names.size() - 1; index >= 0; index--) {
            int at = index;
            Column.named(names.get(at).ours()).ifPresent(column -> columns.put(column, at));
            CredentialField.named(names.get(at).ours()).ifPresent(field -> fields.put(field, at));
        }
        return new Layout(format, kind, names, headings, width, columns, fields);
    }

    /** From our own names, in the order of the columns. */
    static Layout ordered(Format format, Kind kind, List<String> ours, List<String> headings, int width) {
        return of(
                format,
                kind,
                ours.stream().map(name -> new Format.Name("", name)).toList(),
                headings,
                width);
    }

    boolean has(Column column) {
        return columns.containsKey(column);
    }

    boolean has(CredentialField field) {
        return fields.containsKey(field);
    }

    boolean hasKeys() {
        return format == Format.TRIPLETS
                || Stream.of(
                                CredentialField.K,
                                CredentialField.GSM_K,
                                CredentialField.TRIPLETS,
                                CredentialField.QUINTETS)
                        .anyMatch(this::has);
    }

    boolean isRead(int index) {
        return columns.containsValue(index) || fields.containsValue(index);
    }

    /** The index of a heading that means the same as an earlier one. */
    OptionalInt repeatedHeading() {
        return IntStream.range(0, headings.size())
                .filter(index -> kind != Kind.COLUMNS_OPTION && !isRead(index))
                .filter(index -> !Set.of(UNREAD.ours(), Column.LABEL.key(), Column.MSISDN.key())
                        .contains(names.get(index).ours()))
                .findFirst();
    }

    /** Whether the row repeats the header, as it does where two files were concatenated. */
    boolean isHeader(Row row) {
        return !headings.isEmpty()
                && !Cells.isDigits(Cells.value(cell(row, Column.IMSI)))
                && row.cells().stream()
                        .map(Headings::plain)
                        .toList()
                        .equals(headings.stream().map(Headings::plain).toList());
    }

    /** Empty if there is no such column. */
    String cell(Row row, Column column) {
        Integer index = columns.get(column);
        return index == null ? "" : row.cell(index);
    }

    /** Such as "2 (IMSI)". */
    Findings.Place place(Column column) {
        return place(columns.get(column), column.key(), column.name());
    }

    Findings.Place place(CredentialField field) {
        return place(fields.get(field), field.key(), name(field));
    }

    static String name(CredentialField field) {
        return switch (field) {
            case K -> "Ki";
            case OP -> "OP";
            case OPC -> "OPc";
            default -> field.key();
        };
    }

    private Findings.Place place(@Nullable Integer index, String key, String name) {
        return new Findings.Place(
                key, index == null || kind == Kind.FIELD_NAMES ? name : (index + 1) + " (" + name + ")");
    }
}
