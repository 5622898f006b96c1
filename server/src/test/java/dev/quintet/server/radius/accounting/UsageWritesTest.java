package dev.quintet.server.radius.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.radius.client.Client;
import dev.quintet.service.database.Database;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.AttributeText;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Records in many orders, on a clock that the test moves. */
class UsageWritesTest {
    private static final Instant BOOT = Instant.parse("2030-01-01T00:00:00Z");
    private static final Client CLIENT = new Client(
            "ap", "::1", Cidr.parse("::1").orThrow(IllegalStateException::new), Client.LAB_SECRET, Client.COA_PORT);
    private static final Map<String, String> ATTRIBUTES = Map.of(
            "name", "NAS-Identifier",
            "ip", "NAS-IP-Address",
            "ip6", "NAS-IPv6-Address",
            "bss", "Called-Station-Id",
            "station", "Calling-Station-Id",
            "age", "Acct-Session-Time",
            "delay", "Acct-Delay-Time",
            "stamp", "Event-Timestamp",
            "cause", "Acct-Terminate-Cause");

    private final Database database = TestDatabase.get(Clock.systemUTC());
    private final JdbcClient sql = JdbcClient.create(database.pool());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9000 START, 10 ON                             | Accounting-On
            8000 ON, 9000 START, 10 ON, 20 START          | Accounting-On, live
            8000 START, 9000 ON, 10 START, 20 STOP age=10 | ahead, Stop
            9000 ON, 10 START delay=3                     | live
            9000 START, 10 INTERIM age=60                 | live
            9000 START, 10 STOP age=60                    | Stop
            """)
    void sessionsGoOnAfterTheClockIsSteppedBack(String records, String ends) throws SQLException {
        assertThat(after(
                        records,
                        "CASE WHEN started <= updated AND greatest(updated, ended) < '2030-01-01T00:01Z'"
                                + " THEN coalesce(terminate_cause, 'live') ELSE 'ahead' END"))
                .isEqualTo(ends);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 START, 10 STOP, 11 OFF, 40 ON, 50 START | Stop, live
            0 START, 10 STOP, 40 ON, 50 INTERIM       | Stop, live
            0 ON, 10 START, 20 STOP, 21 START         | Stop
            0 ON, 10 START, 20 ON                     | live
            0 ON, 10 START, 600 ON, 610 START         | Accounting-On, live
            0 START, 40 ON, 100 INTERIM age=30        | Accounting-On, live
            0 START, 40 ON, 50 START, 30 STOP delay=30 | Stop, live
            0 START name=a ip=10.0.0.1, 10 STOP, 600 START ip=10.0.0.1, 700 STOP name=a        | Stop, Stop
            0 START name=a ip=10.0.0.1, 10 STOP, 600 START ip=10.0.0.1, 700 STOP name=a age=100 | Stop, Stop
            0 START name=a ip=10.0.0.1, 10 STOP, 600 START ip=10.0.0.1, 700 STOP name=a age=700 | Stop, live
            0 START name=a ip=10.0.0.1, 10 ON, 50 START ip=10.0.0.1, 100 STOP name=a           | Accounting-On, Stop
            """)
    void aNasThatCountsFromOneAgainGetsNewSessions(String records, String ends) throws SQLException {
        assertThat(after(records, "coalesce(terminate_cause, 'live')")).isEqualTo(ends);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 START bss=020000000001:A, 10 ON bss=020000000002:A                   | live
            0 START bss=020000000001:A, 10 ON bss=020000000001:B                   | live
            0 START bss=020000000001:A, 10 ON bss=02-00-00-00-00-01:A              | Accounting-On
            0 START bss=020000000001:A, 10 OFF bss=02:00:00:00:00:01               | Accounting-Off
            0 START bss=020000000001:A, 10 ON                                      | Accounting-On
            0 START bss=a:A, 10 ON bss=a:B, 10 ON bss=a:A                          | Accounting-On
            0 START bss=floor2-ap7:Staff, 10 ON bss=floor2-ap7                     | Accounting-On
            0 START bss=floor2-ap7, 10 ON bss=floor2-ap7;Staff                     | Accounting-On
            0 START bss=floor2-ap70:Staff, 10 ON bss=floor2-ap7                    | live
            0 START bss=020000000001-lobby:A, 10 ON bss=020000000001-lobby         | Accounting-On
            0 START bss=020000000001:A:5G, 10 ON bss=020000000001:A                | live
            0 START bss=2001:db8::1:5, 10 ON bss=2001:db8::1                       | live
            10 ON bss=a:B, 0 START bss=a:A delay=20                                | live
            10 ON bss=a:A, 0 START bss=a:A delay=20                                | Accounting-On
            0 START name=a ip=10.0.0.1, 10 ON ip=10.0.0.1                          | Accounting-On
            0 START name=a ip=10.0.0.1, 10 ON name=b ip=10.0.0.1                   | live
            0 START name=a, 10 ON ip=10.0.0.1                                      | live
            0 START name=a, 10 ON name=a from=127.0.0.2                            | Accounting-On
            0 START name=a ip=127.0.0.1, 10 ON ip=127.0.0.1 from=127.0.0.2         | live
            0 START name=b ip=127.0.0.1, 10 ON ip=127.0.0.1                        | live
            0 START name=b ip=0.0.0.0, 10 ON ip=0.0.0.0                            | live
            0 START name=b ip6=::1, 10 ON ip6=::1                                  | live
            0 START ip=127.0.0.1, 10 ON ip=127.0.0.1                               | Accounting-On
            0 START ip=127.0.0.1, 10 ON ip=127.0.0.1 from=127.0.0.2                | live
            0 START ip=0.0.0.0, 9 ON ip=0.0.0.0 from=127.0.0.2, 10 ON ip=0.0.0.0   | Accounting-On
            0 START name=a, 10 ON                                                  | Accounting-On
            0 ON name=a, 1 START name=a ip=10.0.0.1, 10 ON                         | Accounting-On
            0 START name=a, 1 START name=b, 10 ON                                  | live, live
            0 START name=a, 1 START name=b, 2 STOP name=b, 10 OFF                  | live, Stop
            0 ON name=b, 1 START name=a, 10 ON                                     | live
            0 START name=a, 1 START name=b from=127.0.0.2, 10 ON                   | Accounting-On, live
            0 START name=a station=a, 1 START station=b, 10 ON                     | live, Accounting-On
            10 ON, 0 START name=a delay=20                                         | Accounting-On
            10 ON, 11 START name=b, 0 START name=a delay=20                        | live, live
            0 START, 10 ON, 60 INTERIM age=60                                      | live
            0 START, 10 ON, 60 INTERIM                                             | live
            0 START, 10 ON, 60 STOP age=60 cause=Idle-Timeout                      | Idle-Timeout
            0 START, 10 ON, 60 INTERIM age=60, 5 INTERIM age=5 delay=60            | live
            0 START, 10 ON, 5 INTERIM age=5 delay=20                               | Accounting-On
            0 START, 9 INTERIM age=9, 10 ON, 12 INTERIM age=9                      | Accounting-On
            0 START, 10 ON stamp=110, 60 INTERIM age=55 stamp=105                  | Accounting-On
            0 START, 10 STOP, 60 INTERIM age=60                                    | Stop
            """)
    void aRestartEndsOnlyItsOwnSessionsAndALaterRecordRevivesThem(String records, String ends) throws SQLException {
        assertThat(after(records, "coalesce(terminate_cause, 'live')")).isEqualTo(ends);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 START name=a ip=10.0.0.1, 9 STOP name=a                              | Stop
            0 START name=a ip=10.0.0.1, 9 STOP ip=10.0.0.1 from=127.0.0.2          | Stop
            0 START name=a, 9 STOP ip=10.0.0.1                                     | Stop
            0 START name=a, 9 STOP                                                 | Stop
            0 START name=a, 9 STOP from=127.0.0.2                                  | live, Stop
            0 START name=a ip=10.0.0.1, 9 STOP name=b ip=10.0.0.1                  | live, Stop
            0 START station=020000000001, 9 STOP station=02-00-00-00-00-01         | Stop
            0 START station=a, 9 START station=b, 10 STOP station=a                | Stop, live
            0 START station=a, 9 STOP, 10 START station=b                          | Stop, live
            0 START station=192.0.2.1[4500], 9 STOP station=192.0.2.7[500]         | Stop
            0 START station=192.0.2.1[4500], 9 START station=192.0.2.7[500]        | live, live
            0 START station=2a02:8108:1140::5[4500], 9 STOP station=192.0.2.7[500] | Stop
            0 START, 9 STOP cause=Idle-Timeout, 10 STOP                            | Idle-Timeout
            """)
    void aLeanRecordFindsItsSession(String records, String ends) throws SQLException {
        assertThat(after(records, "coalesce(terminate_cause, 'live')")).isEqualTo(ends);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 ACCEPT station=02-00-00-00-00-01, 900 START station=020000000001 | true
            1 START station=a, 0 ACCEPT station=a                              | true
            0 ACCEPT station=a, 1 START station=b                              | false
            0 ACCEPT station=a name=x, 1 START station=a name=y                | false
            0 ACCEPT station=a name=x, 1 START station=a name=x from=127.0.0.2 | true
            0 ACCEPT station=a, 1 START station=a from=127.0.0.2               | false
            0 ACCEPT station=a, 1 START                                        | true
            0 ACCEPT station=a, 900 START                                      | false
            0 ACCEPT ip=10.0.0.1, 1 START ip=10.0.0.2                          | false
            1 START ip6=2001:db8::2, 0 ACCEPT ip6=2001:db8::1                  | false
            0 ACCEPT ip=10.0.0.1, 1 START ip=10.0.0.1 from=127.0.0.2           | true
            0 ACCEPT ip=10.0.0.1, 1 ACCEPT ip=10.0.0.2, 2 START ip=10.0.0.1    | true
            """)
    void anAcceptGivesOnlyItsOwnSessionTheImsi(String records, String joined) throws SQLException {
        assertThat(after(records, "(imsi IS NOT NULL)::text")).isEqualTo(joined);
    }

    /** Each record is its second, its status and its attributes. All have the same Acct-Session-Id. */
    private String after(String records, String column) throws SQLException {
        sql.sql("TRUNCATE aaa.session, aaa.nas_restart, aaa.accepted").update();
        try (Connection connection = database.pool().getConnection()) {
            for (String record : records.split(", ", -1)) {
                new UsageWrites().run(connection, List.of(event(List.of(record.split(" ", -1)))));
            }
        }
        return sql.sql("SELECT string_agg(" + column + ", ', ' ORDER BY id) FROM aaa.session")
                .query(String.class)
                .single();
    }

    private static AccountingEvent event(List<String> words) {
        Instant time = BOOT.plusSeconds(Long.parseLong(words.get(0)));
        Map<String, String> given = new HashMap<>();
        words.stream().skip(2).map(word -> word.split("=", 2)).forEach(pair -> given.put(pair[0], pair[1]));
        String source = Objects.requireNonNullElse(given.remove("from"), "127.0.0.1");
        Octets sessionId = Octets.utf8("1");
        List<RadiusAttribute> attributes =
                new ArrayList<>(List.of(new RadiusAttribute(RadiusAttribute.ACCT_SESSION_ID, sessionId)));
        given.forEach((name, value) -> attributes.add(
                AttributeText.parse(ATTRIBUTES.get(name) + "=" + value).orThrow(IllegalArgumentException::new)));
        if (words.get(1).equals("ACCEPT")) {
            return new Accept(
                    new Nas(CLIENT.name(), source, Identification.of(attributes.stream())),
                    sessionId,
                    Octets.utf8(given.getOrDefault("station", "")),
                    "001010000000001",
                    time);
        }
        AccountingStatus status = AccountingStatus.valueOf(words.get(1));
        attributes.add(status.attribute());
        return new Usage(
                status,
                time,
                Addresses.parseIp(source).orThrow(IllegalArgumentException::new),
                Optional.empty(),
                CLIENT,
                CLIENT.secret().hashedRequest(RadiusPacket.ACCOUNTING_REQUEST, 0, attributes),
                Optional.empty());
    }
}
