package dev.quintet.server.radius.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.TestDatabase;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Version 5 of the schema knew sessions and restarts by hashes only. */
class SessionMigrationTest {
    @Test
    void storedSessionsAndRestartsGetTheirNames() {
        JdbcClient sql = JdbcClient.create(TestDatabase.get().pool());
        RadiusAttribute nas = RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, ",".repeat(250));
        migrate("5");
        try {
            sql.sql("""
                    INSERT INTO older.session (key, nas_key, nas, client, radsec, identification, started, updated, seconds,
                                               input_octets, output_octets)
                    VALUES ('a', 'b', '::1', 'ap', false, ?, now(), now(), 0, 0, 0)
                    """)
                    .param(packet(
                            nas,
                            RadiusAttribute.of(RadiusAttribute.ACCT_SESSION_ID, "s1"),
                            RadiusAttribute.of(RadiusAttribute.USER_NAME, "ann")))
                    .update();
            sql.sql("INSERT INTO older.nas_restart VALUES ('b', now(), ''), ('no sessions', now(), '')")
                    .update();

            migrate("6");

            assertThat(sql.sql("SELECT session_id FROM older.session")
                            .query(byte[].class)
                            .single())
                    .asString()
                    .isEqualTo("s1");
            assertThat(sql.sql("SELECT identification FROM older.nas_restart WHERE client = 'ap'")
                            .query(byte[].class)
                            .single())
                    .isEqualTo(packet(nas));
        } finally {
            sql.sql("DROP SCHEMA older CASCADE").update();
        }
    }

    private static void migrate(String version) {
        Flyway.configure()
                .dataSource(TestDatabase.get().pool())
                .schemas("older")
                .locations("classpath:db/migrations/aaa")
                .target(version)
                .load()
                .migrate();
    }

    private static byte[] packet(RadiusAttribute... attributes) {
        return new RadiusPacket(0, 0, Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE), List.of(attributes))
                .encode()
                .toArray();
    }
}
