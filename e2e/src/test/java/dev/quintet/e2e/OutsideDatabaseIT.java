package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Postgres;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Someone else's PostgreSQL: its users, its locks and its PgBouncer. */
class OutsideDatabaseIT {
    private static final String PASSWORD = "hunter2";
    private static Postgres postgres;
    private static Service lab;

    /** The lab is no superuser, has its password in the URL, and lives in a zone that PostgreSQL does not know. */
    @BeforeAll
    static void start() {
        postgres = Postgres.create().start();
        postgres.ask("postgres", "CREATE USER tenant PASSWORD '" + PASSWORD + "'");
        Stream.of("lab OWNER tenant", "closed", "pooled")
                .forEach(database -> postgres.ask("postgres", "CREATE DATABASE " + database));
        lab = Service.startWith(
                Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Duser.timezone=SystemV/EST5"),
                "lab",
                asTenant("lab"),
                "--logging.level.com.zaxxer=debug",
                "--logging.level.org.postgresql.Driver=trace");
    }

    @AfterAll
    static void stop() {
        try (Postgres closedLast = postgres;
                Service closedFirst = lab) {
            assertThat(lab.program().output()).doesNotContain(PASSWORD);
        }
    }

    @Test
    void theLogKeepsTheLocalZone() {
        String imsi = lab.newSubscriber();
        Cli.authenticate(lab.radius(), "aka", Cli.keys(imsi));

        assertThat(lab.program().awaitOutput(imsi).output()).containsPattern("-05:00 INFO .*" + imsi);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hlr    | tenant:hunter2@%s/lab                   | 2 | spring.datasource.password
            backup | tenant:hunter2@%s/lab                   | 2 | spring.datasource.password
            hlr    | %s?password=hunter2                     | 2 | HOST:PORT/DATABASE
            hlr    | %s/lab?user=nobody&password=hunter2     | 2 | Check spring.datasource.username
            hlr    | %s/closed?user=tenant&password=hunter2  | 2 | CREATE on the database
            """)
    void aRefusalIsOneLineWithoutThePassword(String command, String url, int exit, String advice) {
        Program.Result refused = Cli.start(
                        Map.of("SPRING_DATASOURCE_URL", "jdbc:postgresql://" + url.formatted(postgres.host())),
                        command,
                        command.equals("hlr") ? List.of("--http-port", 0, "--gsup-port", 0) : List.of("lab.backup"))
                .finish()
                .expect(exit);

        assertThat(refused.output()).hasLineCount(1).contains(advice).doesNotContain(PASSWORD);
    }

    @Test
    void apiCallsThatWaitForALockTakeNothingFromAuthentications() throws SQLException {
        String locked = lab.newSubscriber();
        String other = lab.newSubscriber();
        Cli.authenticate(lab.radius(), "aka", Cli.keys(other));
        try (Connection holder = postgres.connect("lab")) {
            holder.setAutoCommit(false);
            holder.createStatement().execute("SELECT FROM hlr.subscriber WHERE imsi = '" + locked + "' FOR UPDATE");
            List<CompletableFuture<HttpResponse<String>>> calls = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> lab.call("PATCH", "/api/v1/subscribers/" + locked, "{\"label\": \"late\"}"),
                            call -> new Thread(call).start()))
                    .limit(40)
                    .toList();
            Scratch.await(() -> "calls to wait for the lock", () -> waitingForLocks() == 4);

            Cli.authenticate(lab.radius(), "aka", Cli.keys(other));
            assertThat(lab.call("GET", "/actuator/health/readiness", "").statusCode())
                    .isEqualTo(200);
            assertThat(waitingForLocks()).isLessThanOrEqualTo(4);

            List<HttpResponse<String>> replies =
                    calls.stream().map(CompletableFuture::join).toList();
            assertThat(replies).map(HttpResponse::statusCode).containsOnly(503);
            assertThat(replies)
                    .map(HttpResponse::body)
                    .anyMatch(body -> body.contains("locked for 3 s"))
                    .anyMatch(body -> body.contains("4 database connections are all busy"));
        }
        assertThat(lab.call("GET", "/api/v1/subscribers/" + locked, "").body())
                .contains(locked)
                .doesNotContain("late");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TEMPORARY ON DATABASE lab | import | TEMPORARY on the database
            SELECT ON hlr.subscriber  | list   | table subscriber. Grant Quintet's database user SELECT
            """)
    void aMissingPrivilegeIsNamed(String privilege, String command, String advice) {
        Path file =
                Scratch.file("keys.csv", "imsi,k,opc\n" + Service.unusedImsi() + "," + Cli.K + "," + Cli.OPC + "\n");
        postgres.ask("lab", "REVOKE " + privilege + " FROM tenant, PUBLIC");
        try {
            assertThat(Cli.run("subscribers", command, command.equals("import") ? file : List.of(), "--data", lab.data)
                            .expect(1)
                            .err())
                    .contains(advice)
                    .doesNotContain("not available");
        } finally {
            postgres.ask("lab", "GRANT " + privilege + " TO tenant");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"transaction", "transaction\nserver_round_robin = 1\nmin_pool_size = 2", "statement"})
    void aPoolerThatSharesSessionsIsRefusedBeforeAnySessionIsChanged(String mode) throws SQLException {
        int port = Scratch.port();
        try (Program bouncer = pgBouncer(port, mode)) {
            assertThat(Cli.run(
                                    "hlr",
                                    "--http-port",
                                    0,
                                    "--gsup-port",
                                    0,
                                    postgres.settings("127.0.0.1:" + port + "/closed"))
                            .expect(2)
                            .output())
                    .hasLineCount(1)
                    .contains("pool_mode=session");

            try (Connection next = DriverManager.getConnection(
                            "jdbc:postgresql://127.0.0.1:" + port + "/closed", Postgres.USER, postgres.password);
                    ResultSet changed = next.createStatement().executeQuery("""
                            SELECT name FROM pg_settings
                            WHERE source = 'session' AND name NOT IN ('application_name', 'DateStyle', 'TimeZone', 'client_encoding')
                            UNION ALL SELECT name FROM pg_prepared_statements
                            UNION ALL SELECT locktype FROM pg_locks JOIN pg_database d ON d.oid = database
                                WHERE locktype = 'advisory' AND datname = 'closed'
                            UNION ALL SELECT nspname FROM pg_namespace WHERE nspname = 'hlr'
                            """)) {
                assertThat(changed.next()).as(bouncer.output()).isFalse();
            }
        }
    }

    @Test
    void aPoolerInSessionModeWorks() {
        int port = Scratch.port();
        try (Program bouncer = pgBouncer(port, "session");
                Service pooled = Service.start("lab", postgres.settings("127.0.0.1:" + port + "/pooled"))) {
            String imsi = pooled.newSubscriber();

            assertThat(Cli.kinds(Cli.authenticate(pooled.radius(), "aka", Cli.keys(imsi), "--reauth", 1)))
                    .as(bouncer.output())
                    .containsExactly("full 0", "fast 4");
        }
    }

    private static String asTenant(String database) {
        return "--spring.datasource.url=jdbc:postgresql://" + postgres.host() + "/" + database
                + "?user=tenant&password=" + PASSWORD;
    }

    private static int waitingForLocks() {
        return Integer.parseInt(
                postgres.ask("lab", "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"));
    }

    private static Program pgBouncer(int port, String mode) {
        String program = Tools.require("pgbouncer", "pgbouncer");
        Path users = Scratch.file("users", "\"" + Postgres.USER + "\" \"" + postgres.password + "\"\n");
        Path settings = users.resolveSibling("pgbouncer.ini");
        Scratch.unchecked(() -> Files.writeString(settings, """
                [databases]
                * = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = md5
                auth_file = %s
                pool_mode = %s
                """.formatted(postgres.port, port, users, mode)));
        return Program.start(Map.of(), Postgres.notAsRoot(postgres.directory()), program, settings)
                .awaitOutput("process up");
    }
}
