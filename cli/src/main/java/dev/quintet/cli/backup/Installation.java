package dev.quintet.cli.backup;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.database.DatabaseUrl;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.sealing.MasterKeySettings;
import dev.quintet.service.startup.ServiceSettings;
import dev.quintet.service.startup.Settings;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A lab's database and master key, found by the settings that its services would read. */
final class Installation implements AutoCloseable {
    private static final String APPLICATION = "quintet backup";

    private final DataFolder folder;
    private final MasterKeySettings master;
    private final Settings settings;
    private @Nullable EmbeddedPostgres started;

    Installation(Settings settings) {
        this.settings = settings;
        ServiceSettings service = settings.get(ServiceSettings.class);
        folder = new DataFolder(Path.of(service.data()));
        master = service.master();
    }

    /** Its embedded database may be running or not, but must exist. */
    DataSource forReading() throws IOException {
        if (!setting("url").isEmpty()) {
            return outside();
        }
        if (!EmbeddedPostgres.exists(folder)) {
            throw Exit.BAD_INPUT.because("There is no lab in " + folder.path()
                    + ". Name its folder with --data, or its database with SPRING_DATASOURCE_URL.");
        }
        try {
            folder.lock().close();
        } catch (StartupException labIsRunning) {
            // The fourth line of PostgreSQL's lock file is its port.
            String port =
                    Files.readAllLines(folder.cluster().resolve("postmaster.pid"), StandardCharsets.ISO_8859_1).stream()
                            .skip(3)
                            .findFirst()
                            .orElseThrow(() -> Exit.NO_ANSWER.because("The lab's database is starting. Try again."));
            return source(
                    "jdbc:postgresql://127.0.0.1:" + port.strip() + "/postgres",
                    EmbeddedPostgres.USER,
                    folder.secretOrNew(DataFolder.POSTGRES_PASSWORD));
        }
        return embedded();
    }

    /** Its embedded database must not be running, and is made if need be. */
    DataSource forWriting() {
        return setting("url").isEmpty() ? embedded() : outside();
    }

    /** The database, in words that hold no password. */
    String describe() {
        if (setting("url").isEmpty()) {
            return "the data folder " + folder.path();
        }
        String location = new DatabaseUrl(setting("url"), null, null).toString();
        return "the database " + location.replaceFirst("^jdbc:postgresql:(//)?", "")
                + " that spring.datasource.url names";
    }

    /** Refuses a restore into an outside database when the command may have meant a data folder. */
    void requireOneTarget(boolean folderByFlag, boolean replace) {
        if (setting("url").isEmpty()) {
            return;
        }
        boolean named = folderByFlag || !folder.equals(new DataFolder(Path.of(DataFolder.DEFAULT)));
        if (named && !Files.isDirectory(folder.path())) {
            throw ambiguous("does not exist");
        }
        if ((folderByFlag || replace) && Files.exists(folder.cluster())) {
            throw ambiguous("has a database of its own");
        }
        // The database would end up under a new master key, which its services do not have.
        if (replace && master.key().isEmpty() && master.keyFile().isEmpty() && !Files.exists(masterKeyFile())) {
            throw ambiguous(Files.isDirectory(folder.path()) ? "has no master key" : "does not exist");
        }
    }

    /** The master key, after checking that it opens each schema's data key. */
    String provenMasterKey(Connection connection, Set<String> schemas) throws IOException, SQLException {
        connection.setAutoCommit(false);
        unlock(connection, schemas, master);
        connection.commit();
        if (!master.key().isEmpty()) {
            return master.key().strip();
        }
        return TextFiles.decode(Octets.copyOf(Files.readAllBytes(masterKeyFile())))
                .strip();
    }

    /** Moves the schemas from a backup's master key to this installation's, inside the caller's transaction. */
    void adopt(Connection connection, Set<String> schemas, String backupKey) throws SQLException {
        unlock(connection, schemas, new MasterKeySettings(master.key(), master.keyFile(), backupKey, ""));
    }

    @Override
    public void close() throws IOException {
        if (started != null) {
            started.close();
        }
    }

    private CommandFailure ambiguous(String folderState) {
        String otherFolder = Files.exists(folder.cluster()) ? "an empty folder with --data" : "no folder";
        return Exit.BAD_INPUT.because("The target is ambiguous: " + describe() + ", or the data folder " + folder.path()
                + ", which " + folderState + ". Nothing was restored. For the folder, unset SPRING_DATASOURCE_URL."
                + " For the database, name " + otherFolder + ", and give its services' key in QUINTET_MASTER_KEY or"
                + " QUINTET_MASTER_KEY_FILE.");
    }

    private Path masterKeyFile() {
        return master.keyFile().isEmpty() ? folder.path().resolve(DataFolder.MASTER_KEY) : Path.of(master.keyFile());
    }

    private void unlock(Connection connection, Set<String> schemas, MasterKeySettings keys) throws SQLException {
        for (String schema : schemas) {
            new MasterKey(keys, folder, Randomness.secure()).unlock(connection, schema);
        }
    }

    private DataSource embedded() {
        EmbeddedPostgres postgres = EmbeddedPostgres.start(folder);
        started = postgres;
        return source(postgres.url(), EmbeddedPostgres.USER, postgres.password());
    }

    private DataSource outside() {
        return source(setting("url"), setting("username"), setting("password"));
    }

    private String setting(String name) {
        return settings.text("spring.datasource." + name);
    }

    private static DataSource source(String url, String user, String password) {
        return new DatabaseUrl(url, user, password).open(APPLICATION);
    }
}
