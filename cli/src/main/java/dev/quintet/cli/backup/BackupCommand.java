package dev.quintet.cli.backup;

import static java.util.Objects.requireNonNull;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.service.database.ServiceLock;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes one snapshot of the database, which running services go on using. */
@Command(
        name = "backup",
        description = {
            "Back up a running or stopped lab into one file, with its master key.",
            InstallationCommand.DATABASE_HELP
        },
        footer = "  quintet backup lab.zip")
public final class BackupCommand extends InstallationCommand {
    @Option(names = "--no-master-key", description = "Leave the master key out. The backup is useless without it.")
    private boolean withoutKey;

    @Override
    void run(Installation installation) throws IOException, SQLException {
        if (isPipe()) {
            // System.out would hide a full disk.
            report(err(), "Backed up", write(installation, new FileOutputStream(FileDescriptor.out)));
            return;
        }
        AtomicReference<Summary> summary = new AtomicReference<>();
        OutputFile.of("FILE", file).secret().create(target -> summary.set(write(installation, target)));
        report(out(), "Backed up", requireNonNull(summary.get()));
    }

    private Summary write(Installation installation, OutputStream target) throws IOException, SQLException {
        try (Connection connection = installation.forReading().getConnection()) {
            Catalogue catalogue = Catalogue.of(connection);
            Set<String> schemas = catalogue.versions().keySet();
            if (schemas.isEmpty() || !schemas.stream().allMatch(catalogue::isUsed)) {
                throw Exit.BAD_INPUT.because("No Quintet has finished starting on that database.");
            }
            String key = withoutKey ? null : installation.provenMasterKey(connection, schemas);
            connection.setAutoCommit(false);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            if (!ServiceLock.tryShared(connection)) {
                throw Exit.BAD_INPUT.because("A restore is writing to that database. Try again when it has finished.");
            }
            Manifest manifest = new Manifest(
                    Manifest.FORMAT,
                    Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                    catalogue.versions(),
                    catalogue.tables(schemas),
                    catalogue.sequences(),
                    key);
            return Summary.of(manifest, pack(manifest, connection.unwrap(PGConnection.class), target));
        }
    }

    private static Map<String, Long> pack(Manifest manifest, PGConnection database, OutputStream target)
            throws IOException, SQLException {
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(target));
        zip.setLevel(Deflater.BEST_SPEED);
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        zip.write(Json.MAPPER.writeValueAsBytes(manifest));
        Map<String, Long> rows = new TreeMap<>();
        for (String table : manifest.tables()) {
            zip.putNextEntry(new ZipEntry(Manifest.entryOf(table)));
            OutputStream lines = new BufferedOutputStream(zip, 1 << 16);
            rows.put(table, database.getCopyAPI().copyOut("COPY " + table + " TO STDOUT", lines));
            lines.flush();
        }
        zip.finish();
        zip.flush();
        return rows;
    }
}
