package dev.quintet.server;

import com.zaxxer.hikari.HikariDataSource;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.database.Database;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.sealing.MasterKeySettings;
import dev.quintet.service.support.DataFolder;
import dev.quintet.testkit.PostgresContainer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.springframework.util.FileSystemUtils;

/** One PostgreSQL for all of this module's tests, which keep apart by using different IMSIs. */
public final class TestDatabase {
    private static final DataFolder FOLDER = temporaryFolder();
    private static final HikariDataSource POOL = start();

    private TestDatabase() {}

    /** With the schema {@code aaa} in place. */
    public static Database get() {
        return get(Clock.systemUTC());
    }

    public static Database get(Clock clock) {
        return get(clock, false);
    }

    /** A server keeps more in memory when it takes the database for its {@code own}. */
    public static Database get(Clock clock, boolean own) {
        return new Database(POOL, Duration.ofSeconds(30), clock, own);
    }

    /** A further, empty database. The caller closes its pool. */
    public static HikariDataSource create(String name) throws SQLException {
        try (Connection connection = POOL.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name);
        }
        HikariDataSource pool = new HikariDataSource();
        point(pool, POOL.getJdbcUrl().replaceFirst("/postgres$", "/" + name), POOL.getUsername(), POOL.getPassword());
        return pool;
    }

    public static MasterKey masterKey() {
        return new MasterKey(new MasterKeySettings("", "", "", ""), FOLDER, Randomness.secure());
    }

    private static DataFolder temporaryFolder() {
        try {
            return new DataFolder(Files.createTempDirectory("quintet-test"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static HikariDataSource start() {
        Optional<PostgresContainer> container = PostgresContainer.start();
        Optional<EmbeddedPostgres> embedded =
                container.isPresent() ? Optional.empty() : Optional.of(EmbeddedPostgres.start(FOLDER));
        HikariDataSource pool = new HikariDataSource();
        container.ifPresent(postgres -> point(pool, postgres.url(), postgres.user(), postgres.password()));
        embedded.ifPresent(postgres -> point(pool, postgres.url(), EmbeddedPostgres.USER, postgres.password()));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            pool.close();
            try {
                if (embedded.isPresent()) {
                    embedded.get().close();
                }
                FileSystemUtils.deleteRecursively(FOLDER.path());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        new Database(pool, Duration.ofSeconds(30), Clock.systemUTC(), false).migrate("aaa");
        return pool;
    }

    private static void point(HikariDataSource pool, String url, String user, String password) {
        pool.setJdbcUrl(url);
        pool.setUsername(user);
        pool.setPassword(password);
    }
}
