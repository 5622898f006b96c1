package dev.quintet.server.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.server.TestDatabase;
import dev.quintet.server.client.Client;
import dev.quintet.service.database.Database;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Restarts of a NAS, on a clock that the test moves. */
class UsageWritesTest {
    private static final Instant BOOT = Instant.parse("2030-01-01T00:00:00Z");
    private static final Client CLIENT = new Client(
            "ap", "::1", Cidr.parse("::1").orThrow(IllegalStateException::new), Client.LAB_SECRET, Client.COA_PORT);

    private final Database database = TestDatabase.get(Clock.systemUTC());
    private final JdbcClient sql = JdbcClient.create(database.pool());

    /** Each record is its second and its status, and all have the same Acct-Session-Id. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 START, 10 STOP, 11 OFF, 40 ON, 50 START | Stop, live
            0 START, 10 STOP, 40 ON, 50 INTERIM       | Stop, live
            0 ON, 10 START, 20 STOP, 21 START         | Stop
            0 ON, 10 START, 20 ON                     | live
            0 ON, 10 START, 600 ON, 610 START         | Accounting-On, live
            """)
    void aNasThatCountsFromOneAgainGetsNewSessions(String records, String ends) throws SQLException {
        sql.sql("TRUNCATE aaa.session, aaa.nas_restart").update();
        try (Connection connection = database.pool().getConnection()) {
            new UsageWrites()
                    .run(
                            connection,
                            Stream.of(records.split(", "))
                                    .map(UsageWritesTest::usage)
                                    .toList());
        }

        assertThat(sql.sql("SELECT string_agg(coalesce(terminate_cause, 'live'), ', ' ORDER BY id) FROM aaa.session")
                        .query(String.class)
                        .single())
                .isEqualTo(ends);
    }

    private static Usage usage(String record) {
        int space = record.indexOf(' ');
        AccountingStatus status = AccountingStatus.valueOf(record.substring(space + 1));
        RadiusPacket packet = CLIENT.secret()
                .hashedRequest(
                        RadiusPacket.ACCOUNTING_REQUEST,
                        0,
                        List.of(status.attribute(), RadiusAttribute.of(RadiusAttribute.ACCT_SESSION_ID, "1")));
        return new Usage(
                status,
                BOOT.plusSeconds(Long.parseLong(record.substring(0, space))),
                InetAddress.getLoopbackAddress(),
                CLIENT,
                packet,
                Optional.empty());
    }
}
