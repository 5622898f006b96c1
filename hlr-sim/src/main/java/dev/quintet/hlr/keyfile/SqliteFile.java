package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/**
 * osmo-hlr's database, or any other with a table of IMSIs and keys. It is opened in memory, so that its keys never reach the
 * disk. Only stored columns of plain tables are read: views, virtual tables and generated columns would run the file's SQL.
 */
record SqliteFile(Records records, Findings findings) {
    /** The header's two bytes that are 2 in WAL mode, in which a database cannot be opened from memory. */
    private static final int VERSIONS_AT = 18;

    private static final String PLAIN_TABLES = """
            SELECT name FROM sqlite_schema AS listed WHERE type = 'table' AND rootpage > 0 AND sql LIKE 'CREATE TABLE%%'
                AND NOT EXISTS (SELECT 1 FROM pragma_table_xinfo(listed.name) WHERE hidden) LIMIT %d
            """.formatted(Limits.TABLES + 1);

    private static final String OSMO_HLR = """
            SELECT subscriber.id, imsi, msisdn, algo_id_3g, k, op, opc, sqn, ind_bitlen, algo_id_2g, ki FROM subscriber NOT INDEXED
            LEFT JOIN auc_3g ON auc_3g.rowid = subscriber.id LEFT JOIN auc_2g ON auc_2g.rowid = subscriber.id
            """;

    void read(InputStream in) throws IOException {
        byte[] file = new BoundedInput(
                        in,
                        Limits.DATABASE_SIZE,
                        "The database is larger than " + (Limits.DATABASE_SIZE >> 20)
                                + " MiB. Export its subscribers as CSV.")
                .readAllBytes();
        if (file.length > VERSIONS_AT + 1 && file[VERSIONS_AT] == 2) {
            Arrays.fill(file, VERSIONS_AT, VERSIONS_AT + 2, (byte) 1);
            findings.warn(
                    0,
                    "If a file that ends in -wal lies beside this database, its newest changes are there and were not read. Stop its program, and import again");
        }
        try (SQLiteConnection database = open()) {
            try {
                database.deserialize("main", file);
                read(database);
            } catch (SQLException e) {
                throw new UnreadableFile(
                        "The SQLite database is damaged or cut short, or lacks a column that osmo-hlr's has.");
            }
        } catch (SQLException e) {
            throw new UnreadableFile(
                    "SQLite does not run here: its library must load from the temporary folder. Export the subscribers as CSV.");
        }
    }

    private static SQLiteConnection open() throws SQLException {
        SQLiteConnection database = (SQLiteConnection) new SQLiteConfig().createConnection("jdbc:sqlite::memory:");
        database.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, Limits.VALUE_SIZE);
        try (Statement statement = database.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
            statement.execute("PRAGMA cell_size_check = ON");
            statement.execute("PRAGMA temp_store = MEMORY");
        }
        return database;
    }

    private void read(Connection database) throws SQLException, IOException {
        List<String> tables = new ArrayList<>();
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(PLAIN_TABLES)) {
            while (row.next()) {
                tables.add(row.getString(1));
            }
        }
        if (tables.size() > Limits.TABLES) {
            throw new UnreadableFile(FaultCause.TOO_LARGE, "The database has more than " + Limits.TABLES + " tables.");
        }
        if (tables.containsAll(List.of("subscriber", "auc_2g", "auc_3g"))) {
            readRows(database, OSMO_HLR, "osmo-hlr");
            return;
        }
        for (String table : tables) {
            readRows(database, "SELECT 0, * FROM \"" + table.replace("\"", "\"\"") + "\" NOT INDEXED", table);
        }
    }

    /** A row's "line" is its first column, or else its place in the table. */
    private void readRows(Connection database, String query, String table) throws SQLException, IOException {
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            List<String> columns = new ArrayList<>();
            for (int at = 2; at <= row.getMetaData().getColumnCount(); at++) {
                columns.add(row.getMetaData().getColumnLabel(at));
            }
            Layout layout = records.layout(table, columns);
            for (int number = 1; (layout.has(Column.IMSI) || layout.hasKeys()) && row.next(); number++) {
                if (number > Limits.SUBSCRIBERS) {
                    throw new UnreadableFile(
                            FaultCause.TOO_LARGE, "A table has more than " + Limits.SUBSCRIBERS + " rows.");
                }
                int line = row.getInt(1) > 0 ? row.getInt(1) : number;
                List<String> cells = new ArrayList<>();
                for (int at = 0; at < columns.size(); at++) {
                    cells.add(cell(row.getObject(at + 2)));
                }
                if (layout.format() == Format.OSMO_HLR && row.getObject("k") == null && row.getObject("ki") == null) {
                    findings.warn(line, "left out, because the subscriber has no keys");
                } else {
                    new TableRows(records).add(line, table, columns, cells);
                }
            }
        }
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return Records.text(HexFormat.of().formatHex(bytes));
        }
        return value instanceof String text ? Records.text(text) : Objects.toString(value, "");
    }
}
