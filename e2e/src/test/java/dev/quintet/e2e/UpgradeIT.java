package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Release;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.support.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.PGConnection;
import tools.jackson.databind.JsonNode;

/** Today's lab on what the first release stored: its database, a card file and an export. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpgradeIT {
    private static final String PHONE = "001010000000101";
    private static final String BARRED = "001010000000103";
    private static final Path BACKUP = Release.file("backup.zip");
    private static Service lab;
    private static History api;

    /**
     * A restore makes the release's schemas and loads its rows, but drops the re-authentication contexts. With those put
     * back, the database is what an upgrade in place finds.
     */
    @BeforeAll
    static void upgrade() throws IOException, SQLException {
        Path data = Scratch.folder().resolve("data");
        assertThat(Cli.run("restore", BACKUP, "--data", data).expect(0).out())
                .contains("3 subscribers, 1 clients, 5 authentications and the master key");
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(new DataFolder(data));
                Connection connection =
                        DriverManager.getConnection(postgres.url(), EmbeddedPostgres.USER, postgres.password());
                ZipFile zip = new ZipFile(BACKUP.toFile())) {
            assertThat(connection
                            .createStatement()
                            .executeUpdate("DELETE FROM aaa.temporary_identity WHERE reauth_keys IS NULL"))
                    .as("rows that the restore left without a context")
                    .isEqualTo(3);
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn(
                            "COPY aaa.temporary_identity FROM STDIN",
                            zip.getInputStream(zip.getEntry("aaa.temporary_identity.tsv")));
        }
        lab = Service.startIn(
                data,
                "lab",
                "--quintet.samples.enabled=false",
                "--quintet.history.max-age=3650d",
                "--quintet.accounting.max-age=3650d");
        api = new History(lab);
    }

    @AfterAll
    static void stop() {
        if (lab != null) {
            lab.close();
        }
    }

    /** Before an authentication moves a sequence number. */
    @Test
    @Order(1)
    void theSubscribersAreThoseOfTheReleasesExport() throws IOException {
        Path export = Release.file("export.csv");
        assertThat(Cli.run("subscribers", "export", "--with-keys", "--data", lab.data)
                        .expect(0)
                        .out())
                .isEqualTo(Files.readString(export));

        String tuak = "/api/v1/subscribers/001010000000102";
        assertThat(lab.call("DELETE", tuak, "").statusCode()).isEqualTo(204);
        JsonNode counts = Cli.run("subscribers", "import", export, "--data", lab.data, "--json")
                .expect(0)
                .json()
                .path("counts");
        assertThat(List.of(counts.path("new").asInt(), counts.path("unchanged").asInt()))
                .containsExactly(1, 2);
        assertThat(lab.call("GET", "/api/v1/subscribers/export?withKeys=true", "")
                        .body())
                .isEqualTo(Files.readString(export));
    }

    @Test
    @Order(2)
    void theHistoryTheSessionTheClientAndTheScenarioAreThere() {
        assertThat(api.get("/authentications?imsi=" + PHONE)
                        .path("items")
                        .valueStream()
                        .map(entry -> entry.path("method").asString() + " "
                                + entry.path("kind").asString()))
                .containsExactly("aka-prime full", "aka fast", "aka full", "sim full");
        assertThat(Cli.run("trace", api.authentication(BARRED, 1).path("id").asString(), "--data", lab.data)
                        .expect(0)
                        .out())
                .contains("barred", "Access-Reject");

        JsonNode session = api.get("/sessions?state=all").at("/items/0");
        assertThat(List.of("imsi", "client", "sessionId", "terminateCause"))
                .map(field -> session.path(field).asString())
                .containsExactly(PHONE, "office", "2e4827aec26999f8", "User-Request");
        assertThat(api.get("/clients").toString())
                .contains("\"name\":\"office\",\"address\":\"127.0.0.1\",\"coaPort\":13799");
        assertThat(api.get("/scenarios").toString()).contains("00102", "stale-sqn");
    }

    @ParameterizedTest
    @CsvSource({"sim, 5", "aka, 4", "aka-prime, 8"})
    @Order(3)
    void theReleasesCardReauthenticatesFast(String method, char digit) {
        List<JsonNode> reports = authenticate(Release.file("phone.card"), method, "--reauth", 1);
        assertThat(Cli.kinds(reports)).containsExactly("fast " + digit, "fast " + digit);
        assertThat(reports.get(0).path("identity").asString()).matches(".[0-9a-f]{32}@.*");
        assertThat(reports.get(1).path("identity").asString()).matches(".[\\w-]{22}@.*");
    }

    @ParameterizedTest
    @CsvSource({"sim, 3", "aka, 2", "aka-prime, 7"})
    @Order(4)
    void theReleasesCardIsKnownByItsPseudonym(String method, char digit) {
        List<JsonNode> reports = authenticate(Release.file("phone.card"), method, "--full", "--conservative");
        assertThat(Cli.kinds(reports)).containsExactly("full " + digit);
        assertThat(reports.get(0).path("identity").asString()).matches(".[0-9a-f]{32}@.*");
    }

    /** With the secret of the release's client. */
    private static List<JsonNode> authenticate(Path card, String method, Object... flags) {
        return Cli.run(
                        "peer",
                        "--json",
                        "--server",
                        lab.radius(),
                        "--secret",
                        "office-secret",
                        "--card",
                        card,
                        "--method",
                        method,
                        List.of(flags))
                .expect(0)
                .json()
                .path("items")
                .valueStream()
                .toList();
    }
}
