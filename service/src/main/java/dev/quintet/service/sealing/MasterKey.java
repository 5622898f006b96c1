package dev.quintet.service.sealing;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.database.Database;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens a schema's data key, which seals all else there. The master key seals that one value, so a rotation is one
 * update of one row: a crash leaves the schema wholly under the old key or wholly under the new.
 */
public final class MasterKey {
    private static final Logger log = LoggerFactory.getLogger(MasterKey.class);
    private static final String FILE = DataFolder.MASTER_KEY;

    private final DataFolder folder;
    private final Randomness randomness;
    private final MasterKeySource current;
    private final MasterKeySource previous;

    public MasterKey(MasterKeySettings settings, DataFolder folder, Randomness randomness) {
        this.folder = folder;
        this.randomness = randomness;
        current = new MasterKeySource(
                "master.key", settings.key(), settings.keyFile(), folder.path().resolve(FILE));
        previous = new MasterKeySource(
                "master.previous-key",
                settings.previousKey(),
                settings.previousKeyFile(),
                folder.path().resolve(FILE + ".previous"));
    }

    /** The schema must have been migrated. Services that start together all get the key of whichever came first. */
    public Sealer unlock(Database database, String schema) throws SQLException {
        try (Connection connection = database.pool().getConnection()) {
            connection.setAutoCommit(false);
            Sealer sealer = unlock(connection, schema);
            connection.commit();
            return sealer;
        }
    }

    /** The same, inside a transaction that the caller commits. */
    public Sealer unlock(Connection transaction, String schema) throws SQLException {
        String table = schema + ".data_key";
        try (Statement statement = transaction.createStatement()) {
            statement.execute("LOCK TABLE " + table + " IN EXCLUSIVE MODE");
            try (ResultSet row = statement.executeQuery("SELECT sealed FROM " + table)) {
                Secret dataKey = row.next()
                        ? open(transaction, table, Octets.copyOf(row.getBytes(1)))
                        : store(transaction, table, new Secret(randomness.next(Sealer.KEY_SIZE)));
                return new Sealer(dataKey, randomness);
            }
        }
    }

    private Secret open(Connection connection, String table, Octets sealed) throws SQLException {
        Optional<Secret> key = current.read();
        Optional<Secret> opened = key.flatMap(master -> new Sealer(master, randomness).open(sealed, table));
        if (opened.isPresent()) {
            return opened.get();
        }
        Secret dataKey = previous.read()
                .flatMap(master -> new Sealer(master, randomness).open(sealed, table))
                .orElseThrow(() -> new StartupException((key.isPresent()
                                ? "The master key in " + current + " is not the one that sealed this database."
                                : "This database is sealed, and there is no master key in " + current + ".")
                        + " Give its key in QUINTET_MASTER_KEY or quintet.master.key-file."));
        log.info("Moving {} from the master key in {} to the one in {}", table, previous, current);
        return store(connection, table, dataKey);
    }

    private Secret store(Connection connection, String table, Secret dataKey) throws SQLException {
        Secret master = current.read().orElseGet(this::generate);
        try (PreparedStatement upsert = connection.prepareStatement("INSERT INTO " + table
                + " (sealed) VALUES (?) ON CONFLICT (once) DO UPDATE SET sealed = excluded.sealed")) {
            upsert.setBytes(
                    1, new Sealer(master, randomness).seal(dataKey, table).toArray());
            upsert.executeUpdate();
        }
        return dataKey;
    }

    private Secret generate() {
        try {
            return new Secret(Octets.utf8(folder.secretOrNew(FILE)));
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot keep a master key in the data folder: " + Failures.reason(e) + ". Set QUINTET_MASTER_KEY.",
                    e);
        }
    }
}
