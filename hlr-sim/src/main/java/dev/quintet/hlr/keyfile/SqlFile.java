package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The CREATE TABLE and INSERT statements of MySQL, PostgreSQL and SQLite. It reads them as a stream, since a dump's one INSERT
 * can have a million rows, and a parser library would hold them all.
 */
final class SqlFile {
    private static final Set<String> CONSTRAINTS =
            Set.of("primary", "unique", "key", "index", "constraint", "foreign", "check", "fulltext");
    private static final Set<String> CHANGES = Set.of("update", "delete", "truncate", "drop");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9][0-9.]*|0[xX]\\p{XDigit}*");
    private static final int MAX_NAME_LENGTH = 64;

    private final Tokens tokens;
    private final Records records;
    private final List<String> namedColumns;
    private final Map<String, List<String>> columnsByTable = new HashMap<>();
    private final Set<String> subscriberTables = new HashSet<>();

    /** {@code namedColumns} is from {@code --columns}. If given, it names the columns of every row that has a key. */
    SqlFile(Tokens tokens, Records records, List<String> namedColumns) {
        this.tokens = tokens;
        this.records = records;
        this.namedColumns = namedColumns;
    }

    void read() throws IOException {
        for (Tokens.Token token = tokens.next(); !token.isEnd(); token = tokens.next()) {
            if (token.is("create") && tokens.skip("table")) {
                create();
            } else if (token.is("insert") || token.is("replace")) {
                insert();
            } else if (token.is("copy")) {
                throw new UnreadableFile(
                        token.line(), FaultCause.UNREADABLE, "COPY is not read. Dump the table with pg_dump --inserts");
            } else if (!token.is(';')) {
                skipStatement(token);
            }
        }
    }

    private void create() throws IOException {
        expect(!tokens.skip("if") || (tokens.skip("not") && tokens.skip("exists")));
        String table = tableName();
        List<String> columns = new ArrayList<>();
        for (boolean more = tokens.skip('('); more; more = tokens.next().is(',')) {
            Tokens.Token first = tokens.next();
            if (!isConstraint(first)) {
                add(columns, name(first), first);
            }
            skipToSeparator();
        }
        if (columnsByTable.size() >= Limits.TABLES) {
            throw new UnreadableFile(FaultCause.TOO_LARGE, "The file has more than " + Limits.TABLES + " tables.");
        }
        columnsByTable.put(table, columns);
    }

    /** A column may be called key, and then its type follows. */
    private boolean isConstraint(Tokens.Token first) throws IOException {
        return first.kind() == Tokens.Kind.WORD
                && CONSTRAINTS.contains(first.text().toLowerCase(Locale.ROOT))
                && !(first.is("key")
                        && tokens.peek().text().matches("(?i)(var)?(char|binary)|character|text|blob|bytea"));
    }

    private void insert() throws IOException {
        for (int words = 0; words < 2 && !tokens.peek().is("into"); words++) {
            tokens.next();
        }
        expect(tokens.skip("into"));
        String table = tableName();
        List<String> columns = columnsByTable.getOrDefault(table, List.of());
        if (tokens.skip('(')) {
            columns = new ArrayList<>();
            do {
                Tokens.Token column = tokens.next();
                add(columns, name(column), column);
            } while (tokens.skip(','));
            expect(tokens.skip(')'));
        }
        if (!tokens.skip("values") && !tokens.skip("value")) {
            throw new UnreadableFile(tokens.peek().line(), FaultCause.NEEDS_RUNNING, "this INSERT has no VALUES");
        }
        do {
            row(table, columns);
        } while (tokens.skip(','));
        expect(tokens.peek().is(';') || tokens.peek().is("on") || tokens.peek().isEnd());
    }

    private void row(String table, List<String> columns) throws IOException {
        Tokens.Token start = tokens.next();
        expect(start.is('('));
        List<String> cells = new ArrayList<>();
        long size = 0;
        do {
            add(cells, value(), start);
            size += cells.get(cells.size() - 1).length();
            if (size > Limits.VALUE_SIZE) {
                throw new UnreadableFile(FaultCause.TOO_LARGE, Limits.VALUE_TOO_LARGE);
            }
        } while (tokens.next().is(','));
        Row row = new Row(start.line(), cells);
        if (!namedColumns.isEmpty() && (row.holdsKey() || subscriberTables.contains(table))) {
            records.add(
                    Headings.layout(Layout.Kind.COLUMNS_OPTION, "", namedColumns, Format.FIELDS),
                    new Row(row.line(), cells.subList(0, Math.min(cells.size(), namedColumns.size()))));
            subscriberTables.add(table);
        } else if (columns.isEmpty() && row.holdsKey()) {
            throw new UnreadableFile(
                    row.line(),
                    FaultCause.UNKNOWN_COLUMNS,
                    "neither this INSERT nor a CREATE TABLE before it names the columns");
        } else if (!columns.isEmpty() && columns.size() != cells.size()) {
            throw new UnreadableFile(
                    row.line(),
                    FaultCause.WRONG_WIDTH,
                    "has " + cells.size() + " values for " + columns.size() + " columns");
        } else if (!columns.isEmpty() && new TableRows(records).add(row.line(), table, columns, cells)) {
            subscriberTables.add(table);
        }
        if (subscriberTables.size() > Limits.TABLES) {
            throw new UnreadableFile(FaultCause.TOO_LARGE, "The file has more than " + Limits.TABLES + " tables.");
        }
    }

    /** Reads one value, but not the comma or bracket after it. */
    private String value() throws IOException {
        Tokens.Token first = tokens.next();
        expect(first.kind() != Tokens.Kind.SIGN && first.kind() != Tokens.Kind.BROKEN && !first.isEnd());
        String cell;
        if (first.kind() != Tokens.Kind.WORD) {
            cell = Records.text(first.text());
        } else if (first.is("x") && tokens.peek().kind() == Tokens.Kind.STRING) {
            cell = Records.text(tokens.next().text());
        } else if (first.is("unhex") && tokens.skip('(')) {
            cell = Records.text(tokens.next().text());
            expect(tokens.skip(')'));
        } else {
            cell = first.is("null")
                    ? ""
                    : NUMBER.matcher(first.text()).matches() || first.is("true") || first.is("false")
                            ? first.text()
                            : Records.EXPRESSION;
        }
        return skipToSeparator() ? Records.EXPRESSION : cell;
    }

    /** Whether there was anything before the next comma or closing bracket of this level. */
    private boolean skipToSeparator() throws IOException {
        boolean skipped = false;
        for (long depth = 0;
                depth > 0 || !(tokens.peek().is(',') || tokens.peek().is(')'));
                skipped = true) {
            expect(!tokens.peek().isEnd()
                    && !tokens.peek().is(';')
                    && tokens.peek().kind() != Tokens.Kind.BROKEN);
            Tokens.Token token = tokens.next();
            depth += token.is('(') ? 1 : token.is(')') ? -1 : 0;
        }
        return skipped;
    }

    /** Skips a statement, but refuses one that has a key or would change a subscriber that was read already. */
    private void skipStatement(Tokens.Token first) throws IOException {
        boolean changes = CHANGES.contains(first.text().toLowerCase(Locale.ROOT));
        for (Tokens.Token token = first; !token.is(';') && !token.isEnd(); token = tokens.next()) {
            if (token.kind() == Tokens.Kind.BROKEN
                    || (token.is("insert") && tokens.peek().is("into"))) {
                throw new UnreadableFile(
                        first.line(), FaultCause.UNREADABLE, "the SQL is broken: a quote or a semicolon is missing");
            }
            if ((changes && subscriberTables.contains(unqualified(token.text())))
                    || (first.is("update") && Cells.holdsKey(token.text()))) {
                throw new UnreadableFile(
                        first.line(),
                        FaultCause.NEEDS_RUNNING,
                        "this statement changes subscribers after their INSERT");
            }
            if (token.is('(') && first.is('(')) {
                throw new UnreadableFile(
                        first.line(), FaultCause.UNREADABLE, "the SQL is broken: this row belongs to no INSERT");
            }
        }
    }

    private String tableName() throws IOException {
        String name = name(tokens.next());
        while (name.endsWith(".")
                || (tokens.peek().kind() == Tokens.Kind.WORD
                        && tokens.peek().text().startsWith("."))) {
            name = name(tokens.next());
        }
        return unqualified(name);
    }

    private static String unqualified(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    private String name(Tokens.Token token) throws IOException {
        expect(token.kind() != Tokens.Kind.SIGN
                && token.kind() != Tokens.Kind.BROKEN
                && !token.isEnd()
                && token.text().length() <= MAX_NAME_LENGTH);
        return token.text();
    }

    private static void add(List<String> list, String item, Tokens.Token where) throws UnreadableFile {
        if (list.size() >= Limits.COLUMNS) {
            throw new UnreadableFile(
                    where.line(), FaultCause.TOO_LARGE, "has more than " + Limits.COLUMNS + " columns");
        }
        list.add(item);
    }

    private void expect(boolean found) throws IOException {
        if (!found) {
            throw new UnreadableFile(tokens.peek().line(), FaultCause.UNREADABLE, "the SQL is broken or cut short");
        }
    }
}
