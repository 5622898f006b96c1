package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Capture;
import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.FreeDiameter;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/**
 * One HSS and two servers. The first reaches it directly, after a peer that is down, and over GSUP with TLS for one
 * prefix. The second reaches it through freeDiameterd.
 */
class SwxIT {
    private static final String GSUP_PREFIX = "00102";
    private static final String SWX = "diameter.applicationId == 16777265";
    private static final int HSS_PORT = Scratch.port();
    private static final Deque<AutoCloseable> running = new ArrayDeque<>();

    private static Service hss;
    private static Service direct;
    private static Service relayed;
    private static Capture capture;

    @BeforeAll
    static void start() {
        Certificates lab = new Certificates();
        capture = keep(new Capture("tcp port " + HSS_PORT, "tcp.port==" + HSS_PORT + ",diameter"));
        hss = keep(Service.start(
                "hlr",
                "--diameter-port",
                HSS_PORT,
                "--quintet.gsup.tls-bundle=own",
                "--quintet.gsup.allow=127.0.0.0/8",
                lab.issue("hlr.test").bundle("own")));
        FreeDiameter relay = keep(new FreeDiameter(lab, HSS_PORT, false));
        direct = keep(Service.start(
                "server",
                "--quintet.vectors.url=diameter://127.0.0.1:" + Scratch.port() + ",diameter://127.0.0.1:" + HSS_PORT,
                "--quintet.vectors.routes.old.prefixes=" + GSUP_PREFIX,
                "--quintet.vectors.routes.old.url=gsup://127.0.0.1:" + hss.gsupPort,
                "--quintet.vectors.routes.old.tls-bundle=own",
                lab.issue("direct.test").bundle("own")));
        relayed = keep(Service.start(
                "server",
                "--quintet.vectors.url=diameter://127.0.0.1:" + relay.tlsPort,
                "--quintet.vectors.tls-bundle=own",
                "--quintet.vectors.diameter.origin-host=relayed.aaa.quintet.test",
                "--quintet.vectors.diameter.destination-realm=quintet.test",
                lab.issue("relayed.aaa.quintet.test").bundle("own")));
        direct.program().awaitOutput("Connected to the Diameter peer").awaitOutput("Connected to the HLR");
        relayed.program().awaitOutput("Connected to the Diameter peer");
    }

    /** Wireshark reads all that the tests have put on the wire. */
    @AfterAll
    static void dissectAndStop() throws Exception {
        try {
            if (relayed != null) {
                direct.close();
                capture.finish();
                assertThat(capture.values(
                                "diameter && (_ws.malformed || _ws.expert.severity >= warning)", "_ws.expert.message"))
                        .isEmpty();
                assertThat(seen("diameter.flags.request == 0", "diameter.cmd.code"))
                        .contains("257", "282", "301", "303", "304");
                assertThat(seen(SWX, "diameter.3GPP-SIP-Authentication-Scheme"))
                        .containsExactlyInAnyOrder("EAP-AKA", "EAP-AKA'");
                assertThat(seen(SWX, "diameter.ANID")).containsExactly("WLAN");
                assertThat(seen(SWX, "diameter.Non-3GPP-IP-Access")).contains("0");
                assertThat(seen(SWX, "diameter.Route-Record")).containsExactly("relayed.aaa.quintet.test");
                assertThat(seen("diameter.flags.request == 1", "diameter.3GPP-SIP-Authorization"))
                        .hasSize(4)
                        .allMatch(hex -> hex.length() == 60);
                assertThat(seen(
                                "diameter.Confidentiality-Key && diameter.Integrity-Key",
                                "diameter.3GPP-SIP-Number-Auth-Items"))
                        .containsExactlyInAnyOrder("1", "3");
            }
        } finally {
            while (!running.isEmpty()) {
                running.pop().close();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"sim, false", "aka, false", "aka-prime, false", "sim, true", "aka, true", "aka-prime, true"})
    void authenticatesACardThatIsAhead(String method, boolean throughRelay) {
        List<JsonNode> reports = Cli.authenticate(
                (throughRelay ? relayed : direct).radius(),
                method,
                Cli.keys(hss.newSubscriber()),
                "--sqn",
                "0b604a81eca8",
                "--reauth",
                1);

        assertThat(reports.get(0).path("resynchronised").asBoolean()).isEqualTo(!method.equals("sim"));
        assertThat(reports.get(1).path("kind").asString()).isEqualTo("fast");
    }

    @Test
    void explainsAnUnknownSubscriberThroughTheRelay() {
        assertRefused(relayed, Service.unusedImsi(), "unknown-subscriber");
    }

    /** Had a server kept the context, the card's next authentication would be a fast one. */
    @Test
    void barringEndsFastReauthenticationAtEveryServer() {
        String overSwx = hss.newSubscriber();
        String overGsup = GSUP_PREFIX + overSwx.substring(GSUP_PREFIX.length());
        assertThat(hss.call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"%s\", \"k\": \"%s\", \"opc\": \"%s\"}"
                                        .formatted(overGsup, Cli.K, Cli.OPC))
                        .statusCode())
                .isEqualTo(201);
        Map.of(overSwx, relayed, overGsup, direct).forEach((imsi, server) -> {
            Path card = Cli.card(imsi);
            Cli.authenticate(server.radius(), "aka", "--card", card);
            assertThat(Cli.kinds(Cli.authenticate(server.radius(), "aka", "--card", card)))
                    .containsExactly("fast 4");

            patch(imsi, "barred", true);
            new EmbeddedDatabase(server).awaitNoContext(imsi);
            assertRefused(server, imsi, "barred");
            patch(imsi, "barred", false);

            assertThat(Cli.kinds(Cli.authenticate(server.radius(), "aka", "--card", card))
                            .get(0))
                    .startsWith("full");
        });
    }

    @Test
    void aSubscriberWithoutNon3gppAccessIsRefused() {
        String imsi = hss.newSubscriber();
        patch(imsi, "non3gppAccess", false);

        assertRefused(direct, imsi, "not-subscribed");
    }

    private static void patch(String imsi, String field, boolean value) {
        assertThat(hss.call("PATCH", "/api/v1/subscribers/" + imsi, "{\"" + field + "\": " + value + "}")
                        .statusCode())
                .isEqualTo(200);
    }

    private static void assertRefused(Service server, String imsi, String cause) {
        Cli.run("peer", "--server", server.radius(), "--method", "aka", Cli.keys(imsi))
                .expect(1);
        assertThat(server.program().output()).containsPattern("imsi=" + imsi + ".*cause=" + cause);
    }

    private static Set<String> seen(String filter, String field) {
        return capture.values(filter + " && " + field, field).stream()
                .flatMap(line -> Stream.of(line.split(",")))
                .collect(Collectors.toSet());
    }

    private static <T extends AutoCloseable> T keep(T started) {
        running.push(started);
        return started;
    }
}
