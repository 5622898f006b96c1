package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Tells the rows of a database that are subscribers from those of its other tables. */
record TableRows(Records records) {
    private static final JsonMapper JSON = JsonMapper.shared();

    /** Returns whether the row was a subscriber. */
    boolean add(int line, String table, List<String> columns, List<String> cells) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        for (int at = 0; at < columns.size(); at++) {
            put(fields, columns.get(at), cells.get(at));
        }
        Layout layout = records.layout(table, fields.keySet());
        if (layout.has(Column.IMSI) && layout.hasKeys()) {
            records.add(line, table, fields);
            return true;
        }
        if (layout.has(Column.IMSI) && (layout.has(Column.SQN) || layout.has(Column.AMF))) {
            throw new UnreadableFile(
                    line,
                    FaultCause.UNREADABLE,
                    "has an AMF or SQN in a table without keys. Join the tables, and export the result");
        }
        if ((layout.has(Column.IMSI) || layout.hasKeys())
                && cells.stream().anyMatch(cell -> Cells.hex(cell).matches("\\p{XDigit}{32}"))) {
            throw layout.hasKeys()
                    ? new UnreadableFile(
                            line,
                            FaultCause.UNKNOWN_COLUMNS,
                            "the row has a key but no column IMSI. If this is a dump of osmo-hlr, import the database file itself")
                    : new UnreadableFile(
                            line,
                            FaultCause.UNKNOWN_COLUMNS,
                            "the row has an IMSI and what could be a key, in a column whose name Quintet does not know");
        }
        return false;
    }

    /** The 5G cores keep the SQN in a column of JSON. */
    private static void put(Map<String, String> fields, String column, String cell) {
        if (!Cells.value(cell).startsWith("{")
                || !Column.named(Headings.plain(column)).equals(Optional.of(Column.SQN))) {
            fields.put(column, cell);
            return;
        }
        try {
            JsonNode sqn = JSON.readTree(Cells.value(cell)).path("sqn");
            fields.put(column + ".sqn", sqn.isString() ? Records.text(sqn.stringValue()) : cell);
        } catch (JacksonException notJson) {
            fields.put(column, cell);
        }
    }
}
