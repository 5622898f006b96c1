package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.OsmoHlr;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Our server takes its vectors from osmo-hlr. */
class OsmoHlrIT {
    private static OsmoHlr hlr;
    private static Service server;

    @BeforeAll
    static void start() {
        hlr = new OsmoHlr();
        server = Service.start("server", "--quintet.vectors.url=" + hlr.url());
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
            hlr.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"sim, false", "aka, true", "aka-prime, true"})
    void authenticatesACardThatIsAhead(String method, boolean resynchronises) {
        List<JsonNode> reports = Cli.authenticate(
                server.radius(), method, Cli.keys(hlr.newSubscriber()), "--sqn", "0b604a81eca8", "--reauth", 1);
        assertThat(reports.get(0).path("resynchronised").asBoolean()).isEqualTo(resynchronises);
        assertThat(reports.get(1).path("kind").asString()).isEqualTo("fast");
    }

    @Test
    void aSubscriberGoesThereAsVtyCommandsAndComesBackInItsDatabase() {
        Service lab = Service.sharedLab();
        String imsi = lab.newSubscriber();
        String export = Cli.run("subscribers", "export", "--format", "osmo_hlr", "--with-keys", "--data", lab.data)
                .expect(0)
                .out();
        assertThat(hlr.vty(export.lines()
                        .filter(line -> line.startsWith("# For") || line.contains(imsi))
                        .toArray(String[]::new)))
                .doesNotContain("Unknown command");
        Phone phone = new Phone(imsi, EapMethod.AKA);
        phone.accepted(server);

        lab.call("DELETE", "/api/v1/subscribers/" + imsi, "");
        hlr.close();
        try {
            assertThat(Cli.run("subscribers", "import", hlr.database, "--data", lab.data)
                            .expect(0)
                            .out())
                    .contains("Imported as osmo_hlr");
        } finally {
            hlr.start();
        }
        assertThat(phone.accepted(lab).wasResynchronised())
                .as("the SQN came along")
                .isFalse();
        Scratch.await(
                () -> "the server to connect again",
                () -> phone.forgetReauth().authenticate(server).isAccepted());
    }

    @Test
    void explainsAnUnknownSubscriber() {
        String imsi = Service.unusedImsi();
        Cli.run("peer", "--server", server.radius(), "--method", "aka", Cli.keys(imsi))
                .expect(1);
        assertThat(server.program().output()).containsPattern("imsi=" + imsi + ".*cause=unknown-subscriber");
    }

    @Test
    void explainsASubscriberWithoutKeys() {
        String imsi = Service.unusedImsi();
        assertThat(hlr.vty("subscriber imsi " + imsi + " create")).contains("Created subscriber");

        Cli.run("peer", "--server", server.radius(), "--method", "aka", Cli.keys(imsi))
                .expect(1);

        assertThat(server.program().output())
                .containsPattern("imsi=" + imsi + ".*cause=unknown-subscriber.*without keys");
    }

    @Test
    void rejectsWhileTheHlrIsDownAndResumesUnaided() {
        String imsi = hlr.newSubscriber();
        hlr.close();
        try {
            Cli.run("peer", "--server", server.radius(), "--method", "aka", Cli.keys(imsi))
                    .expect(1);
            assertThat(server.program().output()).containsPattern("imsi=" + imsi + ".*cause=hlr-unavailable");
        } finally {
            hlr.start();
        }
        assertThat(Cli.kinds(Cli.authenticate(server.radius(), "aka", Cli.keys(imsi))))
                .containsExactly("full 0");
    }
}
