package dev.quintet.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.sealing.MasterKey;
import dev.quintet.service.sealing.MasterKeySettings;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.StartupException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Here because this module has a database to test on. Each test has schemas of its own. */
class MasterKeyTest {
    private static final String OLD = "old-0123456789abcdef0123456789abcdef";
    private static final String NEW = "new-0123456789abcdef0123456789abcdef";
    private static final Secret VALUE = Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc");
    private static final AtomicInteger schemas = new AtomicInteger();

    private final String schema = newSchema();

    @TempDir
    private Path folder;

    @Test
    void aGeneratedKeyIsPrivateAndOpensTheSchemaAgain() throws Exception {
        Octets sealed = unlock("", "").seal(VALUE, "here");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("master-key"))))
                .isEqualTo("rw-------");
        assertThat(unlock("", "").open(sealed, "here")).contains(VALUE);
    }

    @Test
    void aWrongOrMissingKeyStopsStartUpAndChangesNothing() throws SQLException {
        Octets sealed = unlock(OLD, "").seal(VALUE, "here");

        assertThatThrownBy(() -> unlock(NEW, ""))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("quintet.master.key is not the one that sealed this database")
                .hasMessageNotContaining(NEW);
        assertThatThrownBy(() -> unlock("", "")).hasMessageContaining("there is no master key in");
        assertThatThrownBy(() -> unlock("short", OLD)).hasMessageContaining("must be 32 to 1024");
        assertThat(folder).isEmptyDirectory();
        assertThat(unlock(OLD, "").open(sealed, "here")).contains(VALUE);
    }

    @Test
    void aRotationCutShortBetweenTwoSchemasIsFinishedByTheNextStart() throws SQLException {
        String second = newSchema();
        Sealer running = unlock(OLD, "");
        Octets inSecond = key(OLD, "").unlock(TestDatabase.get(), second).seal(VALUE, "there");
        unlock(NEW, OLD);

        unlock(NEW, OLD);
        key(NEW, OLD).unlock(TestDatabase.get(), second);

        assertThat(unlock(NEW, "").open(running.seal(VALUE, "here"), "here")).contains(VALUE);
        assertThat(key(NEW, "").unlock(TestDatabase.get(), second).open(inSecond, "there"))
                .contains(VALUE);
        assertThatThrownBy(() -> unlock(OLD, "")).isInstanceOf(StartupException.class);
    }

    @Test
    void renamingTheGeneratedFileRotatesIt() throws Exception {
        Octets sealed = unlock("", "").seal(VALUE, "here");
        Path previous = Files.move(folder.resolve("master-key"), folder.resolve("master-key.previous"));
        unlock("", "");
        assertThat(folder.resolve("master-key")).content().isNotEqualTo(Files.readString(previous));
        Files.delete(previous);

        assertThat(unlock("", "").open(sealed, "here")).contains(VALUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aKeyFileMayBeSavedByAnyEditor(String charset) throws Exception {
        Octets sealed = unlock(OLD, "").seal(VALUE, "here");
        Path file = Files.writeString(folder.resolve("key.txt"), "\uFEFF" + OLD + "\r\n", Charset.forName(charset));

        assertThat(key(new MasterKeySettings("", file.toString(), "", ""))
                        .unlock(TestDatabase.get(), schema)
                        .open(sealed, "here"))
                .contains(VALUE);
    }

    @Test
    void servicesThatStartTogetherAgreeOnOneKey() throws Exception {
        ExecutorService services = Executors.newFixedThreadPool(6);
        List<Future<Octets>> sealed = services.invokeAll(
                Collections.<Callable<Octets>>nCopies(6, () -> unlock(OLD, "").seal(VALUE, "here")));
        services.shutdown();

        for (Future<Octets> each : sealed) {
            assertThat(unlock(OLD, "").open(each.get(), "here")).contains(VALUE);
        }
    }

    @Test
    void aValueThatWasMovedOrAlteredDoesNotOpen() throws SQLException {
        Sealer sealer = unlock(OLD, "");
        Octets sealed = sealer.seal(VALUE, "here");

        assertThat(sealer.seal(VALUE, "here")).isNotEqualTo(sealed);
        assertThat(sealer.open(sealed, "there")).isEmpty();
        for (int at = 0; at < sealed.size(); at++) {
            assertThat(sealer.open(sealed.overwrite(at, Octets.of(sealed.u8(at) ^ 1)), "here"))
                    .isEmpty();
            assertThat(sealer.open(sealed.slice(0, at), "here")).isEmpty();
        }
    }

    private Sealer unlock(String key, String previous) throws SQLException {
        return key(key, previous).unlock(TestDatabase.get(), schema);
    }

    private MasterKey key(String key, String previous) {
        return key(new MasterKeySettings(key, "", previous, ""));
    }

    private MasterKey key(MasterKeySettings settings) {
        return new MasterKey(settings, new DataFolder(folder), Randomness.secure());
    }

    private static String newSchema() {
        String name = "sealed_" + schemas.incrementAndGet();
        try (Connection connection = TestDatabase.get().pool().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE SCHEMA " + name + " CREATE TABLE data_key (LIKE aaa.data_key INCLUDING ALL)");
            return name;
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }
}
