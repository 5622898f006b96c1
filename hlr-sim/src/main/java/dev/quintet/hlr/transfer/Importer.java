package dev.quintet.hlr.transfer;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.keyfile.Findings;
import dev.quintet.hlr.keyfile.Format;
import dev.quintet.hlr.keyfile.KeyFile;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.subscriber.PendingChanges;
import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * Imports a whole file or nothing. One transaction commits the import, and {@link PendingChanges} then applies its
 * updates in slices.
 */
final class Importer {
    private static final Duration STATEMENT_TIMEOUT = Duration.ofMinutes(10);

    private final Database database;
    private final SealedCredentials sealed;
    private final Randomness randomness;
    /** Imports run one at a time, because the memory limits are sized for one. */
    private final Semaphore oneAtATime = new Semaphore(1, true);

    Importer(Database database, SealedCredentials sealed, Randomness randomness) {
        this.randomness = randomness;
        this.database = database;
        this.sealed = sealed;
    }

    ImportReport run(InputStream file, ReadOptions options, boolean replace, boolean dryRun)
            throws IOException, SQLException, InterruptedException {
        if (!oneAtATime.tryAcquire(5, TimeUnit.SECONDS)) {
            throw Problem.of(HttpStatus.TOO_MANY_REQUESTS, "Another import is running. Try again when it has ended.");
        }
        try (Connection connection = database.pool().getConnection()) {
            connection.setNetworkTimeout(Runnable::run, (int) STATEMENT_TIMEOUT.toMillis());
            connection.setAutoCommit(false);
            try {
                return run(connection, file, options, replace, dryRun);
            } finally {
                if (!connection.isClosed()) {
                    connection.rollback();
                }
            }
        } finally {
            oneAtATime.release();
        }
    }

    private ImportReport run(
            Connection connection, InputStream file, ReadOptions options, boolean replace, boolean dryRun)
            throws IOException, SQLException {
        // Finish earlier imports first, so that the file is compared with up-to-date subscribers.
        PendingChanges.applyAll(connection, () -> {});
        Findings findings = new Findings();
        Fingerprints fingerprints = Fingerprints.fresh(randomness);
        Staging staging = new Staging(connection, sealed, fingerprints);
        Optional<Format> format;
        try (staging) {
            format = KeyFile.read(file, options, staging, findings);
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET LOCAL work_mem = '64MB'; SET LOCAL jit = off; ANALYZE staged (n, imsi)");
        }
        int total = staging.count() - DuplicateImsis.remove(connection, findings);
        if (findings.hasErrors()) {
            throw refusal(
                    HttpStatus.BAD_REQUEST,
                    "Nothing was imported." + (findings.isFull() ? " These are the first faults:" : ""),
                    findings.errors());
        }
        if (!dryRun) {
            lockOutOtherImports(connection);
        }
        Comparison comparison = new Comparison(connection, sealed, fingerprints, total, replace);
        if (!dryRun) {
            commit(connection, comparison, staging.count(), findings);
        }
        return new ImportReport(
                format.orElseThrow().toString(),
                findings.mappings(),
                dryRun,
                comparison.counts(),
                findings.warnings(),
                comparison.conflicts(),
                staging.preview());
    }

    private static void lockOutOtherImports(Connection connection) throws SQLException {
        PendingChanges.lockImports(connection);
        if (!PendingChanges.isEmpty(connection)) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    "Nothing was imported: another HLR's import is changing subscribers. Try again.");
        }
    }

    private static void commit(Connection connection, Comparison comparison, int stagedRows, Findings findings)
            throws SQLException {
        if (comparison.conflicting() > 0) {
            throw refusal(
                    HttpStatus.CONFLICT,
                    "Nothing was imported: the file has other keys for " + comparison.conflicting()
                            + " of the stored subscribers. To replace their keys, give --replace.",
                    comparison.conflicts());
        }
        if (!Merge.write(connection, comparison, stagedRows)) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    "Nothing was imported: some of the file's subscribers were added or removed meanwhile. Try again.");
        }
        AtomicBoolean committed = new AtomicBoolean();
        try {
            PendingChanges.applyAll(connection, () -> committed.set(true));
        } catch (SQLException e) {
            if (!committed.get()) {
                throw e;
            }
            findings.warn(
                    0,
                    "The import is committed, but some of its changes are not in force yet: " + Failures.reason(e)
                            + ". The HLR goes on with them by itself");
        }
    }

    private static ResponseStatusException refusal(HttpStatus status, String detail, List<Findings.Fault> errors) {
        ResponseStatusException problem = Problem.of(status, detail);
        problem.getBody().setProperty("errors", errors);
        return problem;
    }
}
