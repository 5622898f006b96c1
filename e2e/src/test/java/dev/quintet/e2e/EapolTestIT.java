package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Diagnosis;
import dev.quintet.e2e.rig.EapolTest;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Service;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** wpa_supplicant's peer reads our card through pcscd, and authenticates with our server. */
class EapolTestIT {
    private static Pcscd pcscd;

    private final Service lab = Service.sharedLab();

    @BeforeAll
    static void startPcscd() {
        pcscd = new Pcscd();
    }

    @AfterAll
    static void stopPcscd() {
        if (pcscd != null) {
            pcscd.close();
        }
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void authenticatesFullyAndThenFast(EapMethod method) {
        String imsi = lab.newSubscriber();
        try (Program card = pcscd.insert(Cli.keys(imsi))) {
            Program.Result result =
                    EapolTest.run(pcscd, lab.radiusPort, method, 2).expect(0);
            assertThat(result.out()).contains("MPPE keys OK: 3  mismatch: 0");
            lab.program().awaitOutput("accept method=" + method.id() + " kind=fast imsi=" + imsi);
        }
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void resynchronisesBehindAPinWithAnAnonymousIdentityAndResultIndications(EapMethod method) {
        String imsi = lab.newSubscriber();
        try (Program card = pcscd.insert("--card", Cli.card(imsi, "--pin", "4321", "--sqn", "f1e8a523a36d"))) {
            Program.Result result = EapolTest.run(
                            pcscd,
                            lab.radiusPort,
                            method,
                            1,
                            "pin=\"4321\"",
                            "identity=\"" + method.prefix(IdentityKind.PERMANENT) + imsi + "@example.org\"",
                            "anonymous_identity=\"anonymous@example.org\"",
                            "phase1=\"result_ind=1\"")
                    .expect(0);
            assertThat(result.out()).contains("MPPE keys OK: 2  mismatch: 0", "AT_NOTIFICATION 32768");
            assertThat(result.out().contains("Synchronization-Failure")).isEqualTo(method != EapMethod.SIM);
        }
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aDiagnosisFindsThatTheStoredOpcIsTheCardsOp(EapMethod method) {
        String imsi = lab.newSubscriber();
        try (Program card = pcscd.insert("--imsi", imsi, "--k", Cli.K, "--op", Cli.OPC, "--sqn", "4000")) {
            Diagnosis diagnosis = Diagnosis.start(lab, imsi);
            JsonNode result = diagnosis.finish(() -> assertThat(
                            EapolTest.run(pcscd, lab.radiusPort, method, 0).out())
                    .contains("CTRL-EVENT-EAP-FAILURE"));

            assertThat(result.path("finding").asString()).isEqualTo("op-as-opc");
            assertThat(result.path("cardSqn").asString(null))
                    .isEqualTo(method == EapMethod.SIM ? null : "000000004000");
            diagnosis.fix();
            assertThat(EapolTest.run(pcscd, lab.radiusPort, method, 0).expect(0).out())
                    .doesNotContain("Synchronization-Failure");
        }
    }

    @Test
    void doesWhatTheStandardAsksAboutEachFault() {
        String imsi = lab.newSubscriber();
        Map<String, String> answers = Map.of(
                "bad-mac",
                "Client-Error",
                "bad-autn",
                "Authentication-Reject",
                "stale-sqn",
                "Synchronization-Failure",
                "stale-counter",
                "AT_COUNTER_TOO_SMALL",
                "notification",
                "Notification",
                "no-separation-bit",
                "Authentication-Reject",
                "kdf-negotiation",
                "Challenge");
        try (Program card = pcscd.insert(Cli.keys(imsi))) {
            answers.forEach((fault, answer) -> {
                lab.call(
                        "PUT",
                        "/api/v1/scenarios/" + imsi,
                        "{\"times\": 1, \"fault\": \"" + fault + "\""
                                + (fault.equals("notification") ? ", \"code\": 1026}" : "}"));
                EapolTest.run(pcscd, lab.radiusPort, EapMethod.AKA_PRIME, fault.equals("stale-counter") ? 1 : 0);

                History history = new History(lab);
                String id = history.await(
                                "/authentications?imsi=" + imsi,
                                1,
                                item -> item.path("scenario").asString("").equals(fault))
                        .path("id")
                        .asString();
                JsonNode reaction = history.get("/authentications/" + id).at("/trace/reaction");
                assertThat(reaction.path("answer").asString()).as(fault).contains(answer);
                assertThat(reaction.path("allowed").asBoolean()).as(fault).isTrue();
            });
        }
    }

    @Test
    void isRejectedWithTheWrongKey() {
        String imsi = lab.newSubscriber();
        try (Program card = pcscd.insert("--imsi", imsi, "--k", Cli.K, "--op", Cli.OPC)) {
            assertThat(EapolTest.run(pcscd, lab.radiusPort, EapMethod.AKA, 0).out())
                    .contains("Access-Reject")
                    .endsWith("FAILURE\n");
            assertThat(lab.program().output()).containsPattern("imsi=" + imsi + ".*cause=network-auth-rejected");
        }
    }

    @Test
    void worksWithTheOptionsSwitchedOver() {
        try (Service other = Service.start(
                        "lab",
                        "--quintet.eap.request-identity=false",
                        "--quintet.eap.triplets=2",
                        "--quintet.eap.kdfs=2,1",
                        "--quintet.eap.network-name=WLAN:lab",
                        "--quintet.eap.checkcode=false",
                        "--quintet.eap.bidding=false",
                        "--quintet.eap.result-indication=false",
                        "--quintet.reauth.max-count=1");
                Program card = pcscd.insert(Cli.keys("001010000000001"))) {
            for (EapMethod method : EapMethod.values()) {
                assertThat(EapolTest.run(pcscd, other.radiusPort, method, 2)
                                .expect(0)
                                .out())
                        .contains("MPPE keys OK: 3  mismatch: 0")
                        .doesNotContain("AT_ANY_ID_REQ", "AT_RESULT_IND", "AT_BIDDING");
                assertThat(other.program().output())
                        .as("a pseudonym follows the last fast re-authentication")
                        .contains(
                                "kind=fast imsi=001010000000001 identity=\"" + method.prefix(IdentityKind.REAUTH),
                                "kind=full imsi=001010000000001 identity=\"" + method.prefix(IdentityKind.PSEUDONYM));
            }
        }
    }
}
