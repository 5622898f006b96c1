package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.service.database.ServiceLock;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.support.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Restores into an outside database, which an HLR uses under an application name of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RestoreTargetIT {
    private static final String KEY = "k".repeat(32);
    private static final Path CLUSTER_FOLDER = Scratch.folder().resolve("outside");
    private static final Path BACKUP = Scratch.folder().resolve("lab.zip");
    private static EmbeddedPostgres postgres;
    private static DriverManagerDataSource database;
    private static Service hlr;
    private static String laterImsi;

    @BeforeAll
    static void start() {
        postgres = EmbeddedPostgres.start(new DataFolder(CLUSTER_FOLDER));
        database = new DriverManagerDataSource(
                postgres.url() + "?ApplicationName=test", EmbeddedPostgres.USER, postgres.password());
        hlr = Service.start(
                "hlr",
                "--spring.datasource.url=" + postgres.url() + "?ApplicationName=mine",
                "--spring.datasource.username=" + EmbeddedPostgres.USER,
                "--spring.datasource.password=" + postgres.password(),
                "--quintet.master.key=" + KEY);
        hlr.newSubscriber();
        run(KEY, "backup", BACKUP).expect(0);
        laterImsi = hlr.newSubscriber();
    }

    @AfterAll
    static void stop() throws IOException {
        if (hlr != null) {
            hlr.program().kill();
        }
        postgres.close();
    }

    @Test
    @Order(1)
    void aRunningServiceKeepsARestoreOutAlsoAfterTheDatabaseHasRestarted() throws IOException {
        assertThat(run(KEY, "restore", BACKUP, "--replace").expect(2).err()).contains("Stop every server and HLR");

        String started = ask("SELECT pg_postmaster_start_time()::text");
        signal(
                "INT",
                Files.readAllLines(CLUSTER_FOLDER.resolve("postgres/postmaster.pid"))
                        .get(0));
        await("SELECT (pg_postmaster_start_time()::text <> '" + started
                + "' AND count(*) = 1)::text FROM pg_locks WHERE locktype = 'advisory'");
        assertThat(run(KEY, "restore", BACKUP, "--replace").expect(2).err()).contains("Stop every server and HLR");
        assertThat(hasLaterSubscriber()).isTrue();
    }

    @Test
    @Order(2)
    void aFolderBesideAnOutsideUrlIsAmbiguous() {
        Path missing = Scratch.folder().resolve("new");
        Map.of(missing, "does not exist", CLUSTER_FOLDER, "has a database of its own")
                .forEach((folder, why) -> assertThat(run(KEY, "restore", BACKUP, "--replace", "--data", folder)
                                .expect(2)
                                .err())
                        .contains("ambiguous", address(), folder + ", which " + why));
        assertThat(run("", "restore", BACKUP, "--replace", "--data", Scratch.folder())
                        .expect(2)
                        .err())
                .contains("ambiguous", "has no master key");
        assertThat(run("", "restore", BACKUP, "--replace").expect(2).err())
                .contains("ambiguous", "quintet-data, which does not exist");
        Path config = Scratch.file("lab.yaml", "quintet.data: " + CLUSTER_FOLDER);
        assertThat(run(KEY, "restore", BACKUP, "--replace", "--config", config)
                        .expect(2)
                        .err())
                .contains("ambiguous", "has a database of its own", "name an empty folder");
        assertThat(missing).doesNotExist();
        assertThat(hasLaterSubscriber()).isTrue();
    }

    @Test
    @Order(3)
    void aServiceThatWasCutOffDuringARestoreStops() {
        String pid = cutOff();
        assertThat(run(KEY, "restore", BACKUP, "--replace", "--json").expect(0).err())
                .contains("Restoring into the database", address())
                .doesNotContain(postgres.password());
        assertThat(hasLaterSubscriber()).isFalse();

        signal("CONT", pid);
        assertThat(hlr.program().finish().expect(1).err()).contains("was restored while this service was cut off");
    }

    @Test
    @Order(4)
    void neitherAServiceNorABackupStartsDuringARestore() throws SQLException {
        try (Connection restore = database.getConnection()) {
            restore.setAutoCommit(false);
            Scratch.await(() -> "the lock", () -> ServiceLock.tryExclusive(restore));
            assertThat(run(KEY, "hlr", "--gsup-port", 0, "--http-port", 0)
                            .expect(2)
                            .err())
                    .contains("A restore is writing");
            assertThat(run(KEY, "backup", Scratch.folder().resolve("lab.zip"))
                            .expect(2)
                            .err())
                    .contains("A restore is writing");
        }
    }

    @Test
    @Order(5)
    void aServiceThatReconnectsDuringARestoreStops() throws SQLException {
        hlr.start();
        String pid = cutOff();
        try (Connection restore = database.getConnection()) {
            restore.setAutoCommit(false);
            Scratch.await(() -> "the lock", () -> ServiceLock.tryExclusive(restore));
            signal("CONT", pid);
            assertThat(hlr.program().finish().expect(1).err()).contains("A restore began");
        }
    }

    @Test
    @Order(6)
    void aServiceWhoseRoleCannotUseTheOtherSchemaKeepsARestoreOut() {
        JdbcClient sql = JdbcClient.create(database);
        sql.sql("CREATE ROLE aaa_only LOGIN PASSWORD 'secret'").update();
        sql.sql("GRANT CREATE ON DATABASE postgres TO aaa_only").update();
        try (Service server = Service.start(
                "server",
                "--spring.datasource.url=" + postgres.url() + "?ApplicationName=mine&user=aaa_only&password=secret",
                "--quintet.master.key=" + KEY)) {
            assertThat(run(KEY, "restore", BACKUP, "--replace").expect(2).err()).contains("Stop every server and HLR");
            assertThat(server.program().output()).doesNotContain("Cannot take the lock");
        }
    }

    /** Freezes the HLR and ends its sessions. Returns its process ID. */
    private static String cutOff() {
        String pid = Long.toString(hlr.program().handle().pid());
        signal("STOP", pid);
        await(
                "SELECT (count(pg_terminate_backend(pid)) = 0)::text FROM pg_stat_activity WHERE application_name = 'mine'");
        return pid;
    }

    /** With the outside database exported, as for another command. */
    private static Program.Result run(String masterKey, Object... arguments) {
        Map<String, String> environment = new HashMap<>(Map.of(
                "SPRING_DATASOURCE_URL",
                postgres.url() + "?password=" + postgres.password(),
                "SPRING_DATASOURCE_USERNAME",
                EmbeddedPostgres.USER));
        if (!masterKey.isEmpty()) {
            environment.put("QUINTET_MASTER_KEY", masterKey);
        }
        return Cli.start(environment, List.of(arguments)).finish();
    }

    private static String address() {
        return postgres.url().replace("jdbc:postgresql://", "");
    }

    private static boolean hasLaterSubscriber() {
        return ask("SELECT count(*)::text FROM hlr.subscriber WHERE imsi = '" + laterImsi + "'")
                .equals("1");
    }

    private static String ask(String query) {
        return JdbcClient.create(database).sql(query).query(String.class).single();
    }

    private static void await(String query) {
        Scratch.await(() -> query, () -> {
            try {
                return ask(query).equals("true");
            } catch (DataAccessException restarting) {
                return false;
            }
        });
    }

    private static void signal(String name, String pid) {
        Program.run("sh", "-c", "kill -" + name + " " + pid).expect(0);
    }
}
