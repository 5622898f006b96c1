package dev.quintet.server.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Rows in the text format of PostgreSQL's COPY. */
final class CopyRows {
    private final StringBuilder rows = new StringBuilder();

    CopyRows number(long value) {
        rows.append(value).append('\t');
        return this;
    }

    /** Empty text is NULL. */
    CopyRows text(String value) {
        if (value.isEmpty()) {
            rows.append("\\N");
        }
        int plainFrom = 0;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '\\' || c < ' ') {
                rows.append(value, plainFrom, i).append(c == '\\' ? "\\\\" : " ");
                plainFrom = i + 1;
            }
        }
        rows.append(plainFrom == 0 ? value : value.substring(plainFrom)).append('\t');
        return this;
    }

    void endRow() {
        rows.setCharAt(rows.length() - 1, '\n');
    }

    void copyTo(Connection connection, String table) throws SQLException {
        if (!rows.isEmpty()) {
            byte[] bytes = rows.toString().getBytes(UTF_8);
            CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY " + table + " FROM STDIN");
            copy.writeToCopy(bytes, 0, bytes.length);
            copy.endCopy();
        }
    }
}
