package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a subscriber's named fields, from a document or a database, into a row and its layout. */
final class Records {
    /** Stands for a value that only running the file would give. */
    static final String EXPRESSION = "\0";

    private static final int LAYOUTS_KEPT = 64;

    private record Key(String container, List<String> names) {}

    private final Entries entries;
    private final Map<Key, Layout> layouts = new HashMap<>();
    private @Nullable Layout current;

    Records(Entries entries) {
        this.entries = entries;
    }

    /** The cell for a string value. It is marked as text, which skips the checks for damage by spreadsheets. */
    static String text(String value) {
        return value.isBlank() ? "" : Cells.mark(value);
    }

    /** {@code container} is the table, section or list that the fields are in. */
    Layout layout(String container, Collection<String> names) {
        if (layouts.size() >= LAYOUTS_KEPT) {
            layouts.clear();
        }
        return layouts.computeIfAbsent(
                new Key(container, List.copyOf(names)),
                key -> Headings.layout(Layout.Kind.FIELD_NAMES, container, key.names(), Format.FIELDS));
    }

    void add(int line, String container, Map<String, String> fields) throws IOException {
        add(layout(container, fields.keySet()), new Row(line, List.copyOf(fields.values())));
    }

    void add(Layout layout, Row row) throws IOException {
        if (!layout.equals(current)) {
            entries.begin(layout, row.line());
            current = layout;
        }
        entries.add(layout, row, Optional.empty());
    }
}
