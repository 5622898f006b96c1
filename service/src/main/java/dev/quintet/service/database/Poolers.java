package dev.quintet.service.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.Set;
import javax.sql.DataSource;
import org.postgresql.PGConnection;

/**
 * Recognises a pooler that lends one PostgreSQL session to several clients, without changing any session. Behind one, our
 * settings would reach other programs, and our locks and LISTENs would be lost.
 */
final class Poolers {
    private static final int ROUNDS = 8;
    private static final int TIMEOUT_MILLIS = 10_000;

    private Poolers() {}

    /** Without such a pooler, each of two connections always sees the same backend process, and the two differ. */
    static boolean sharesSessions(Connection first, DataSource source) throws SQLException {
        // A pooler makes up the process id that it gives at login.
        if (process(first) == first.unwrap(PGConnection.class).getBackendPID()) {
            return false;
        }
        try (Connection second = source.getConnection()) {
            Set<Integer> ofFirst = new HashSet<>();
            Set<Integer> ofSecond = new HashSet<>();
            for (int round = 0; round < ROUNDS; round++) {
                // Ask twice in a row: a pooler that alternates between two sessions would otherwise go unnoticed.
                ofFirst.add(process(first));
                ofFirst.add(process(first));
                ofSecond.add(process(second));
            }
            return ofFirst.size() > 1 || ofSecond.size() > 1 || ofFirst.equals(ofSecond);
        }
    }

    private static int process(Connection connection) throws SQLException {
        connection.setNetworkTimeout(Runnable::run, TIMEOUT_MILLIS);
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
