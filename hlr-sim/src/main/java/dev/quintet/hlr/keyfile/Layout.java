package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.CredentialField;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which cell of a row holds what.
 *
 * @param width how many cells a row may fill
 * @param header empty where the order of the cells is fixed
 * @param encrypted the fields whose heading says that they are
 */
record Layout(
        Format format,
        Map<Column, Integer> columns,
        Map<CredentialField, Integer> fields,
        int width,
        List<String> header,
        Set<CredentialField> encrypted) {
    private static final Pattern DECORATION = Pattern.compile("\\([^()]*\\)|[^a-z0-9]");
    private static final Map<String, CredentialField> ALIASES = Map.of(
            "key",
            CredentialField.K,
            "auth",
            CredentialField.ALGORITHM,
            "algo",
            CredentialField.ALGORITHM,
            "reslen",
            CredentialField.RES_LENGTH);
    private static final Pattern ENCRYPTED = Pattern.compile("(?:e|enc|encrypted)(ki|opc)|(ki?|opc)(?:enc|encrypted)");

    static Layout fixed(Format format, Map<Column, Integer> columns, Map<CredentialField, Integer> fields, int width) {
        return new Layout(format, columns, fields, width, List.of(), Set.of());
    }

    /** The layout that these headings name, if one of them is IMSI. */
    static Optional<Layout> headed(Format format, Row headings) {
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        Map<CredentialField, Integer> fields = new EnumMap<>(CredentialField.class);
        Set<CredentialField> encrypted = EnumSet.noneOf(CredentialField.class);
        List<String> names = headings.cells().stream().map(Layout::plain).toList();
        for (int index : headings.filled()) {
            String name = names.get(index);
            if (!(name.equals("name") && names.contains("label"))) {
                Column.named(name).ifPresent(column -> columns.putIfAbsent(column, index));
            }
            field(name).ifPresent(field -> {
                fields.putIfAbsent(field, index);
                if (ENCRYPTED.matcher(name).matches()) {
                    encrypted.add(field);
                }
            });
        }
        boolean triplets = !fields.containsKey(CredentialField.K)
                && columns.keySet().containsAll(List.of(Column.RAND, Column.SRES, Column.KC));
        return columns.containsKey(Column.IMSI)
                ? Optional.of(new Layout(
                        triplets ? Format.TRIPLETS : format, columns, fields, names.size(), names, encrypted))
                : Optional.empty();
    }

    boolean hasKeys() {
        return format == Format.TRIPLETS
                || Stream.of(CredentialField.K, CredentialField.TRIPLETS, CredentialField.QUINTETS)
                        .anyMatch(fields::containsKey);
    }

    /** The index of a heading that means the same as an earlier one. */
    OptionalInt repeatedHeading() {
        return IntStream.range(0, header.size())
                .filter(index -> {
                    String name = header.get(index);
                    Optional<Integer> first = field(name)
                            .map(fields::get)
                            .or(() -> Column.named(name)
                                    .filter(column -> column != Column.LABEL)
                                    .map(columns::get));
                    return first.filter(earlier -> earlier != index).isPresent();
                })
                .findFirst();
    }

    /** As where two files were joined. */
    boolean isHeader(Row row) {
        return !header.isEmpty()
                && Cells.value(cell(row, Column.IMSI)).equalsIgnoreCase("imsi")
                && row.cells().stream().map(Layout::plain).toList().equals(header);
    }

    /** Empty if there is no such column. */
    String cell(Row row, Column column) {
        Integer index = columns.get(column);
        return index == null ? "" : row.cell(index);
    }

    /** Such as "2 (IMSI)". The name is ours, because a heading is the user's text. */
    String describe(Column column) {
        return describe(columns.get(column), column.name());
    }

    String describe(CredentialField field) {
        return describe(fields.get(field), name(field));
    }

    static String name(CredentialField field) {
        return switch (field) {
            case K -> "Ki";
            case OP -> "OP";
            case OPC -> "OPc";
            default -> field.key();
        };
    }

    private String describe(@Nullable Integer index, String name) {
        return index == null || format == Format.OPEN5GS ? name : (index + 1) + " (" + name + ")";
    }

    private static Optional<CredentialField> field(String name) {
        Matcher encrypted = ENCRYPTED.matcher(name);
        return encrypted.matches()
                ? CredentialField.named(Objects.requireNonNullElse(encrypted.group(1), encrypted.group(2)))
                : CredentialField.named(name).or(() -> Optional.ofNullable(ALIASES.get(name)));
    }

    private static String plain(String heading) {
        return DECORATION.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
