package dev.quintet.e2e.rig;

import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.support.DataFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A PostgreSQL outside any service, on a port that it keeps through restarts. */
public final class Postgres implements AutoCloseable {
    public static final String USER = EmbeddedPostgres.USER;

    public final int port = Scratch.port();
    public final String password;
    private final Path binary;
    private final Path directory;
    private Program program;

    private Postgres(Path binary, Path directory, String password) {
        this.binary = binary;
        this.directory = directory;
        this.password = password;
    }

    /** The embedded PostgreSQL makes the cluster, and shows where its programs are. */
    public static Postgres create() {
        Path folder = Scratch.folder();
        return Scratch.unchecked(() -> {
            try (EmbeddedPostgres maker = EmbeddedPostgres.start(new DataFolder(folder))) {
                Path directory = folder.resolve("postgres");
                String command = Files.readString(directory.resolve("postmaster.opts"));
                return new Postgres(Path.of(command.substring(0, command.indexOf(" \""))), directory, maker.password());
            }
        });
    }

    /** A streaming replica, copied from this one while it is stopped. */
    public Postgres standby() {
        Path copy = Scratch.folder().resolve("standby");
        Program.run("cp", "-a", directory, copy).expect(0);
        Scratch.unchecked(() -> Files.createFile(copy.resolve("standby.signal")));
        Scratch.unchecked(() -> Files.writeString(
                copy.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s'%n".formatted(port, USER, password)
                        + "wal_retrieve_retry_interval = 200\n"));
        return new Postgres(binary, copy, password);
    }

    public Postgres start() {
        program = Program.start(
                Map.of(), notAsRoot(directory), binary, "-D", directory, "-p", port, "-h", "127.0.0.1", "-k", "");
        Scratch.await(() -> "PostgreSQL:\n" + program.output(), () -> {
            try (Connection connection = connect("postgres")) {
                return connection.isValid(0);
            } catch (SQLException starting) {
                return false;
            }
        });
        return this;
    }

    /** What goes before a program that refuses to be root, and that must own a file. */
    public static List<String> notAsRoot(Path owned) {
        if (!System.getProperty("user.name").equals("root")) {
            return List.of();
        }
        return Scratch.unchecked(() -> Files.getOwner(owned)).getName().equals("root")
                ? List.of("unshare", "--user")
                : List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups");
    }

    public Path directory() {
        return directory;
    }

    public String host() {
        return "127.0.0.1:" + port;
    }

    /** The flags that give a service a database at these hosts. */
    public List<String> settings(String hostsAndDatabase) {
        return List.of(
                "--spring.datasource.url=jdbc:postgresql://" + hostsAndDatabase,
                "--spring.datasource.username=" + USER,
                "--spring.datasource.password=" + password);
    }

    public Connection connect(String database) throws SQLException {
        return DriverManager.getConnection("jdbc:postgresql://" + host() + "/" + database, USER, password);
    }

    /** The first column of the first row, or the empty string for a statement without rows. */
    public String ask(String database, String sql) {
        return Scratch.unchecked(() -> {
            try (Connection connection = connect(database);
                    Statement statement = connection.createStatement()) {
                if (!statement.execute(sql)) {
                    return "";
                }
                ResultSet row = statement.getResultSet();
                row.next();
                return row.getString(1);
            }
        });
    }

    public void whileFrozen(Runnable action) {
        // The postmaster first, so that it starts no further process.
        signal("STOP", Stream.of(program.handle()));
        try {
            signal("STOP", program.handle().descendants());
            action.run();
        } finally {
            signal("CONT", Stream.concat(program.handle().descendants(), Stream.of(program.handle())));
        }
    }

    /** A fast shutdown, which ends its sessions. */
    @Override
    public void close() {
        if (program != null && program.handle().isAlive()) {
            signal("INT", Stream.of(program.handle()));
            program.finish();
        }
    }

    private static void signal(String name, Stream<ProcessHandle> processes) {
        Program.run(
                "sh",
                "-c",
                "kill -" + name + " \"$@\"",
                "sh",
                processes.map(ProcessHandle::pid).toList());
    }
}
