package dev.quintet.e2e.rig;

import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;

/** The PostgreSQL inside a service's data folder. */
public record EmbeddedDatabase(Service owner) {
    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + lockFileLine(3) + "/postgres";
    }

    public String password() {
        return Scratch.unchecked(
                () -> Files.readString(owner.data.resolve("postgres-password")).strip());
    }

    public ProcessHandle postmaster() {
        return ProcessHandle.of(Long.parseLong(lockFileLine(0))).orElseThrow();
    }

    public Connection connect() {
        return Scratch.unchecked(() -> DriverManager.getConnection(url(), "quintet", password()));
    }

    /** The first column of the first row. */
    public String ask(String sql) {
        return Scratch.unchecked(() -> {
            try (Connection connection = connect();
                    ResultSet row = connection.createStatement().executeQuery(sql)) {
                row.next();
                return row.getString(1);
            }
        });
    }

    public void execute(String sql) {
        Scratch.unchecked(() -> {
            try (Connection connection = connect()) {
                return connection.createStatement().execute(sql);
            }
        });
    }

    /** Fast re-authentication contexts of one subscriber. */
    public int contexts(String imsi) {
        return Integer.parseInt(
                ask("SELECT count(reauth_keys) FROM aaa.temporary_identity WHERE imsi = '" + imsi + "'"));
    }

    /** The HLR's cancellation, which erases the keys, reaches a server after the API has answered. */
    public void awaitNoContext(String imsi) {
        Scratch.await(() -> "the contexts of " + imsi + " to be erased", () -> contexts(imsi) == 0);
    }

    /** Runs the action while nobody else can read or write a table. */
    public void whileLocked(String table, Runnable action) {
        Scratch.unchecked(() -> {
            try (Connection connection = connect()) {
                connection.setAutoCommit(false);
                connection.createStatement().execute("LOCK TABLE " + table);
                action.run();
                return true;
            }
        });
    }

    private String lockFileLine(int index) {
        return Scratch.unchecked(() -> Files.readAllLines(owner.data.resolve("postgres/postmaster.pid"))
                .get(index)
                .strip());
    }
}
