package dev.quintet.hlr.keyfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Sqn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteFileTest {
    private static final String OSMO_HLR = """
            CREATE TABLE subscriber (id INTEGER PRIMARY KEY, imsi TEXT, msisdn TEXT);
            CREATE TABLE auc_2g (subscriber_id INTEGER PRIMARY KEY, algo_id_2g INTEGER, ki TEXT);
            CREATE TABLE auc_3g (subscriber_id INTEGER PRIMARY KEY, algo_id_3g INTEGER, k TEXT, op TEXT, opc TEXT, sqn INTEGER, ind_bitlen INTEGER);
            INSERT INTO subscriber VALUES (3, '$I', '701'), (5, '001010000000502', NULL), (6, '001010000000503', NULL);
            INSERT INTO auc_3g VALUES (3, 5, '$K', '$P', NULL, 4200, 4);
            INSERT INTO auc_2g VALUES (3, 1, '$C'), (5, 3, '$K');
            """;

    @TempDir
    Path folder;

    @Test
    void osmoHlrKeepsTwoKindsOfKeys() throws Exception {
        Reading reading = Reading.of(database("PRAGMA journal_mode = WAL;" + OSMO_HLR), Reading.PLAIN);
        assertThat(reading.errors()).isEmpty();
        assertThat(reading.format()).contains(Format.OSMO_HLR);
        assertThat(reading.entries())
                .extracting(entry -> entry.credentials().fields())
                .containsExactly(
                        Map.of(
                                "algorithm",
                                "milenage",
                                "k",
                                Reading.K,
                                "opc",
                                Reading.OPC,
                                "gsmAlgorithm",
                                "comp128v1",
                                "gsmK",
                                Reading.OPC),
                        Map.of("algorithm", "comp128v3", "k", Reading.K));
        assertThat(reading.entries().get(0))
                .extracting(Entry::sqn, Entry::indLength, Entry::msisdn)
                .containsExactly(new Sqn(4200), 4, "701");
        assertThat(reading.warnings().toString()).contains("-wal", "Line 6: left out");
    }

    @Test
    void anyOtherDatabaseIsReadByItsColumns() throws Exception {
        Reading reading = Reading.of(database("""
                CREATE TABLE auc (auc_id INTEGER, ki BLOB, opc TEXT, sqn INTEGER, imsi TEXT);
                CREATE TABLE subscriber (imsi TEXT, auc_id INTEGER);
                INSERT INTO auc VALUES (1, x'$K', '$C', 4200, '$I'); INSERT INTO subscriber VALUES ('$I', 1);
                """), Reading.PLAIN);
        assertThat(reading.usual().sqn()).isEqualTo(new Sqn(4200));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE VIEW cards AS SELECT '$I' AS imsi, '$K' AS k, '$C' AS opc",
                "CREATE TABLE cards (imsi TEXT, opc TEXT, k TEXT AS ('$K')); INSERT INTO cards VALUES ('$I', '$C')"
            })
    void noneOfTheFilesOwnSqlIsRun(String sql) throws Exception {
        assertThat(Reading.of(database(sql), Reading.PLAIN).errors()).containsExactly(Entries.EMPTY);
    }

    @Test
    void noDamageCrashesItOrShowsAKey() throws Exception {
        byte[] whole = database("PRAGMA page_size = 512;" + OSMO_HLR);
        assertThat(Reading.of(Arrays.copyOf(whole, whole.length - 512), Reading.PLAIN)
                        .errors())
                .singleElement()
                .asString()
                .contains("damaged or cut short");
        Random random = new Random(3);
        for (int round = 0; round < 300; round++) {
            byte[] file = whole.clone();
            IntStream.range(0, 6).forEach(hit -> file[16 + random.nextInt(file.length - 16)] = (byte) random.nextInt());
            Reading reading = Reading.of(file, Reading.PLAIN);
            assertThat(reading.entries().size() + reading.errors().size()).isPositive();
            assertThat(reading.errors().toString()).doesNotContainPattern("\\p{XDigit}{10}");
        }
    }

    private byte[] database(String sql) throws SQLException, IOException {
        Path file = folder.resolve("hlr.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(Reading.fill(sql));
        }
        return Files.readAllBytes(file);
    }
}
