package dev.quintet.server.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.TestDatabase;
import dev.quintet.service.database.Database;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

class OriginHostsTest {
    private static final String REALM = "aaa.quintet.test";
    private static final String RANDOM_NAME = "quintet-5e1f00c4." + REALM;

    @Test
    void aServerOnAnEmbeddedDatabaseHasNoReplicaName() {
        try (OriginHosts alone = new OriginHosts(TestDatabase.get(Clock.systemUTC(), true));
                OriginHosts replica = new OriginHosts(TestDatabase.get())) {
            assertThat(alone.replicaLabel(Randomness.secure())).isEmpty();
            assertThat(replica.replicaLabel(Randomness.secure()).orElseThrow()).startsWith(replica.label() + "-");
        }
    }

    @Test
    void onlyANewlyUpgradedLabOwnsTheRandomNamesOfAnEarlierRelease() throws SQLException {
        try (HikariDataSource pool = TestDatabase.create("upgraded")) {
            Database database = new Database(pool, Duration.ofSeconds(30), Clock.systemUTC(), false);
            Flyway.configure()
                    .dataSource(pool)
                    .schemas("aaa")
                    .locations("classpath:db/migrations/aaa")
                    .target("5")
                    .load()
                    .migrate();
            TestDatabase.masterKey().unlock(database, "aaa");
            database.migrate("aaa");

            try (OriginHosts upgraded = new OriginHosts(database);
                    OriginHosts fresh = new OriginHosts(TestDatabase.get())) {
                assertThat(upgraded.label()).isNotEqualTo(fresh.label());
                assertThat(upgraded.isOurs(RANDOM_NAME, REALM).join()).isTrue();
                assertThat(upgraded.isOurs(RANDOM_NAME, "lab.example").join()).isFalse();
                assertThat(upgraded.isOurs(fresh.label() + "." + REALM, REALM).join())
                        .isFalse();
                assertThat(fresh.isOurs(RANDOM_NAME, REALM).join()).isFalse();
            }
            for (int days : new int[] {6, 7}) {
                Clock later =
                        Clock.offset(Clock.systemUTC(), Duration.ofDays(days).plusHours(1));
                try (OriginHosts hosts = new OriginHosts(new Database(pool, Duration.ofSeconds(30), later, false))) {
                    assertThat(hosts.isOurs(RANDOM_NAME, REALM).join()).isEqualTo(days < 7);
                }
            }
        }
    }
}
