package dev.quintet.cli.backup;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Exit;
import dev.quintet.service.database.ServiceLock;
import dev.quintet.service.support.Failures;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.simple.JdbcClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Loads a backup in one transaction, so that a damaged file changes nothing. */
@Command(
        name = "restore",
        description = {"Restore a backup into a new or stopped lab.", InstallationCommand.DATABASE_HELP},
        footer = "  quintet restore lab.zip --data restored")
public final class RestoreCommand extends InstallationCommand {
    /** An identity that was spent after the backup must not work a second time. */
    private static final String FORGET_REAUTHENTICATIONS =
            "UPDATE aaa.temporary_identity SET reauth_id = NULL, reauth_expiry = NULL, reauth_keys = NULL WHERE reauth_id IS NOT NULL";

    @Option(names = "--replace", description = "Discard what the lab holds now.")
    private boolean replace;

    @Override
    void run(Installation installation) throws IOException, SQLException {
        if (Files.isDirectory(file)) {
            throw Exit.BAD_INPUT.because(file + " is a folder. Name a file from 'quintet backup'.");
        }
        installation.requireOneTarget(hasDataFlag(), replace);
        // ISO 8859-1 decodes any bytes, so a damaged entry name cannot make the reader throw.
        try (ZipInputStream zip = new ZipInputStream(
                new BufferedInputStream(isPipe() ? System.in : Files.newInputStream(file)),
                StandardCharsets.ISO_8859_1)) {
            Manifest manifest = Manifest.read(zip);
            err().println("Restoring into " + installation.describe() + ".");
            DataSource database = installation.forWriting();
            try (Connection connection = database.getConnection()) {
                Catalogue catalogue = Catalogue.of(connection);
                connection.setAutoCommit(false);
                if (!ServiceLock.tryExclusive(connection) || catalogue.hasRunningServices()) {
                    throw Exit.BAD_INPUT.because("A service, a backup or another restore is using that database."
                            + " Stop every server and HLR first.");
                }
                prepare(database, catalogue, manifest);
                Map<String, Long> rows = load(zip, manifest, catalogue, connection.unwrap(PGConnection.class));
                for (String schema : manifest.versions().keySet()) {
                    ServiceLock.markRestored(connection, schema);
                }
                if (manifest.masterKey() != null) {
                    installation.adopt(connection, manifest.versions().keySet(), manifest.masterKey());
                }
                connection.commit();
                report(out(), "Restored", Summary.of(manifest, rows));
            }
        } catch (ZipException | EOFException e) {
            throw damaged();
        }
    }

    /** Makes each schema as it was at the backup. The services bring it up to date when they start. */
    private void prepare(DataSource database, Catalogue catalogue, Manifest manifest) {
        Map<String, String> present = catalogue.versions();
        if (!replace && present.keySet().stream().anyMatch(catalogue::isUsed)) {
            throw Exit.BAD_INPUT.because("There is a lab there already. Choose another with --data, or add --replace.");
        }
        if (!manifest.versions().entrySet().containsAll(present.entrySet())) {
            throw Exit.BAD_INPUT.because(
                    "That lab's schemas differ from the backup's. Restore into a new data folder or an empty database.");
        }
        manifest.versions().forEach((schema, version) -> {
            try {
                Flyway.configure()
                        .dataSource(database)
                        .schemas(schema)
                        .locations("classpath:db/migrations/" + schema)
                        .target(version)
                        .load()
                        .migrate();
            } catch (FlywayException e) {
                throw Exit.BAD_INPUT.because(
                        "Cannot make version " + version + " of the schema " + schema + ": " + Failures.reason(e));
            }
        });
    }

    private static Map<String, Long> load(
            ZipInputStream zip, Manifest manifest, Catalogue catalogue, PGConnection database)
            throws IOException, SQLException {
        // Table names in SQL come from the database, and never from the backup file.
        List<String> tables = catalogue.tables(manifest.versions().keySet());
        if (!new HashSet<>(tables).equals(new HashSet<>(manifest.tables()))) {
            throw damaged();
        }
        JdbcClient sql = catalogue.sql();
        sql.sql("TRUNCATE " + String.join(", ", tables)).update();
        Map<String, Long> rows = new TreeMap<>();
        for (String table : manifest.tables()) {
            ZipEntry entry = zip.getNextEntry();
            if (entry == null || !entry.getName().equals(Manifest.entryOf(table))) {
                throw damaged();
            }
            rows.put(table, database.getCopyAPI().copyIn("COPY " + table + " FROM STDIN", zip));
        }
        if (manifest.versions().containsKey("aaa")) {
            sql.sql(FORGET_REAUTHENTICATIONS).update();
        }
        // A rollback does not undo setval, so sequences are only moved forward.
        manifest.sequences()
                .forEach((name, value) -> sql.sql("""
                SELECT setval(:name::regclass, greatest(:value, last_value)) FROM pg_sequences
                WHERE schemaname || '.' || sequencename = :name AND schemaname IN (:schemas)
                """)
                        .param("name", name)
                        .param("value", value)
                        .param("schemas", Catalogue.SCHEMAS)
                        .query()
                        .listOfRows());
        return rows;
    }

    private static CommandFailure damaged() {
        return Exit.BAD_INPUT.because("The backup is damaged or cut short. Nothing was restored.");
    }
}
