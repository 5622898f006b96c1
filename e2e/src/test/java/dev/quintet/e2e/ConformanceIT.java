package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.FreeRadius;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import tools.jackson.databind.JsonNode;

/** The built command grades our server, hostapd and FreeRADIUS. The manual explains each finding expected here. */
class ConformanceIT {
    private static final String IMSI = "001010000000001";

    /** Upper bounds, since a later release may mend some. */
    private static final List<String> HOSTAPD = List.of(
            "accept.user-name",
            "request.eap-start",
            "duplicate.challenge",
            "response.padding",
            "reversal.reject",
            "reversal.nak",
            "error.duplicate-attribute",
            "error.misplaced-attribute",
            "error.iv-alone",
            "identity.fallback",
            "pseudonym.previous-kept",
            "kdf.changed-in-resync");

    private static final List<String> FREERADIUS = List.of(
            "duplicate.after-forgery",
            "result.identifier",
            "response.padding",
            "start.missing-nonce",
            "start.missing-version",
            "error.duplicate-attribute",
            "error.misplaced-attribute",
            "error.iv-alone",
            "error.unknown-subtype",
            "error.notified",
            "identity.missing",
            "identity.fallback");

    @Test
    void ourServerPasses() {
        Service lab = Service.sharedLab();
        JsonNode report = grade(lab.radius(), lab.newSubscriber(), "--json", "--strict")
                .expect(0)
                .json();
        assertThat(rules(report, "fail", "warning", "not-run", "not-supported")).isEmpty();
        assertThat(names(report, "pass")).hasSizeGreaterThan(200);
    }

    @Test
    @SuppressWarnings("try") // The card stays in the reader for as long as its program runs.
    void theTestSimMayBeInAReader() {
        Service lab = Service.sharedLab();
        try (Pcscd pcscd = new Pcscd();
                Program card = pcscd.insert("--card", Cli.card(lab.newSubscriber(), "--pin", "1234"))) {
            JsonNode report = Cli.start(
                            pcscd.environment(),
                            "conformance",
                            "--server",
                            lab.radius(),
                            "--reader",
                            "0",
                            "--pin",
                            "1234",
                            "--only",
                            "full.msk,resync",
                            "--json")
                    .finish()
                    .expect(0)
                    .json();

            assertThat(names(report, "pass"))
                    .contains("sim.full.msk", "aka.full.msk", "aka-prime.resync.new-challenge");
        }
    }

    @Test
    void hostapd() {
        Service hlr = Service.sharedLab();
        try (Hostapd hostapd = new Hostapd(hlr, "eap_sim_aka_result_ind=1")) {
            JsonNode report =
                    grade(hostapd.radius(), hlr.newSubscriber(), "--json").json();
            assertThat(rules(report, "fail", "warning", "not-run"))
                    .contains("error.duplicate-attribute")
                    .isSubsetOf(HOSTAPD);
            assertThat(names(report, "pass")).hasSizeGreaterThan(200);
        }
    }

    @Test
    void freeRadius() throws Exception {
        Path xml = Scratch.folder().resolve("report.xml");
        try (FreeRadius freeRadius = new FreeRadius("1" + IMSI + "@example.org")) {
            JsonNode report = grade(freeRadius.radius(), IMSI, "--realm", "example.org", "--json", "--junit", xml)
                    .expect(1)
                    .json();
            assertThat(rules(report, "fail", "warning", "not-run"))
                    .contains("error.notified")
                    .isSubsetOf(FREERADIUS);
            assertThat(names(report, "pass"))
                    .contains("sim.full.msk", "sim.rand.fresh", "radius.request.status-server");
            assertThat(names(report, "not-supported")).contains("aka.full.accept", "sim.reauth.accept");
            Element suite = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(xml.toFile())
                    .getDocumentElement();
            assertThat(suite.getElementsByTagName("testcase").getLength())
                    .isEqualTo(report.path("items").size());
            assertThat(suite.getElementsByTagName("skipped").getLength())
                    .isEqualTo(names(report, "not-supported").size());
            assertThat(suite.getElementsByTagName("failure").getLength())
                    .isEqualTo(names(report, "fail").size())
                    .hasToString(suite.getAttribute("failures"));
        }
    }

    @Test
    void aWrongKeyFailsOneCaseAndPassesNone() {
        Service lab = Service.sharedLab();
        assertThat(Cli.run(
                                "conformance",
                                "--server",
                                lab.radius(),
                                "--only",
                                "aka.full,aka.error",
                                "--imsi",
                                lab.newSubscriber(),
                                "--k",
                                Cli.K,
                                "--op",
                                Cli.OPC)
                        .expect(1)
                        .out())
                .containsPattern("FAIL +aka.full.accept")
                .contains("The card refused AUTN", ": 0 pass, 1 fail");
    }

    @Test
    void noAnswerIsNoGrade() {
        Program.Result result = grade("127.0.0.1:" + Scratch.port(), IMSI).expect(3);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("Nothing listens on that port");
    }

    @Test
    void filtersChooseFromTheList() {
        JsonNode list = Cli.run(
                        "conformance",
                        "--list",
                        "--json",
                        "--method",
                        "aka,sim",
                        "--only",
                        "wrong-mac,eap.nak",
                        "--skip",
                        "sim.reauth,late")
                .expect(0)
                .json();
        assertThat(list.path("items").findValuesAsString("name"))
                .containsExactly(
                        "eap.nak.no-alternative", "sim.error.wrong-mac", "aka.error.wrong-mac", "aka.reauth.wrong-mac");
        assertThat(Cli.run("conformance", "--only", "reauthentication")
                        .expect(2)
                        .err())
                .contains("No case matches \"reauthentication\"");
    }

    private static Program.Result grade(String server, String imsi, Object... flags) {
        return Cli.run("conformance", "--server", server, "--secret", Cli.SECRET, Cli.keys(imsi), List.of(flags));
    }

    /** The names without their first part. */
    private static List<String> rules(JsonNode report, String... results) {
        return Stream.of(results)
                .flatMap(result -> names(report, result).stream())
                .map(name -> name.substring(name.indexOf('.') + 1))
                .toList();
    }

    private static List<String> names(JsonNode report, String result) {
        return report.path("items")
                .valueStream()
                .filter(item -> item.path("result").asString().equals(result))
                .map(item -> item.path("name").asString())
                .toList();
    }
}
