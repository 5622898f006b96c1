package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Each fault against our peer. */
class ScenariosIT {
    private final Service lab = Service.sharedLab();
    private final History history = new History(lab);

    @ParameterizedTest(name = "{0} {1} {2} {3}")
    @CsvSource(delimiter = '|', textBlock = """
        bad-mac            |                                   | SIM       | full | client-error          | Client-Error
        bad-mac            |                                   | AKA_PRIME | fast | client-error          | Client-Error
        bad-autn           |                                   | AKA       | fast | network-auth-rejected | Authentication-Reject
        stale-sqn          |                                   | AKA       | full |                       | Synchronization-Failure
        stale-sqn          |                                   | AKA_PRIME | fast |                       | Synchronization-Failure
        no-separation-bit  |                                   | AKA_PRIME | full | network-auth-rejected | Authentication-Reject
        wrong-network-name |                                   | AKA_PRIME | full | network-auth-rejected | Authentication-Reject
        kdf-negotiation    |                                   | AKA_PRIME | full |                       | Challenge
        bidding-down       |                                   | AKA       | full |                       | Challenge
        repeated-rand      |                                   | SIM       | full | client-error          | Client-Error 0
        unsupported-version|                                   | SIM       | full | client-error          | Client-Error 1
        unknown-attribute  |                                   | SIM       | full | client-error          | Client-Error
        unknown-attribute  | "skippable": true                 | SIM       | full |                       | Challenge
        unknown-attribute  | "skippable": true                 | AKA       | fast |                       | Re-authentication
        stale-counter      |                                   | SIM       | fast |                       | AT_COUNTER_TOO_SMALL
        stale-counter      |                                   | AKA_PRIME | fast |                       | AT_COUNTER_TOO_SMALL
        forget-identities  |                                   | AKA       | fast |                       | Identity
        ask-permanent-id   |                                   | SIM       | fast |                       | Start
        notification       |                                   | AKA       | full | scenario              | Notification
        notification       | "code": 1031                      | SIM       | full | scenario              | Notification
        notification       | "code": 32768                     | AKA_PRIME | fast | scenario              | Notification
        notification       | "code": 32768, "phase": "before"  | AKA       | full | scenario              | Client-Error
        delay              | "millis": 50                      | AKA       | full |                       | Identity
        """)
    void ourPeerDoesWhatTheStandardAsks(
            String fault, String options, EapMethod method, String kind, String cause, String answer) {
        Phone phone = new Phone(lab.newSubscriber(), method);
        phone.settings = phone.settings.withChallengePolicy("WLAN", 2);
        if (kind.equals("fast")) {
            phone.accepted(lab);
        }
        set(phone.imsi, "\"fault\": \"" + fault + "\", \"times\": 1" + (options == null ? "" : ", " + options));

        assertThat(phone.authenticate(lab).isAccepted()).isEqualTo(cause == null);
        JsonNode entry = history.authentication(phone.imsi, kind.equals("fast") ? 2 : 1);
        assertThat(entry.path("scenario").asString()).isEqualTo(fault);
        assertThat(entry.path("cause").asString(null)).as(entry.toString()).isEqualTo(cause);
        assertThat(entry.at("/trace/reaction/answer").asString()).contains(answer);
        assertThat(entry.at("/trace/reaction/allowed").asBoolean()).isTrue();
        phone.accepted(lab);
    }

    @Test
    void aPeerThatCouldRunAkaPrimeRefusesToBeBidDown() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA_PRIME, EapMethod.AKA);
        set(phone.imsi, "\"fault\": \"bidding-down\"");
        phone.authenticate(lab);
        assertThat(history.authentication(phone.imsi, 1).path("explanation").asString())
                .contains("EAP-AKA Authentication-Reject, which the standard allows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unsupported-version", "repeated-rand", "bad-mac"})
    void aFaultFindsItsSubscriberBehindAnAnonymousIdentity(String fault) {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.SIM);
        phone.settings = phone.settings.withIdentities(Optional.empty(), Optional.of(Nai.of("anonymous@example.org")));
        set(phone.imsi, "\"fault\": \"" + fault + "\"");
        phone.authenticate(lab);
        assertThat(history.authentication(phone.imsi, 1).path("explanation").asString())
                .contains("Client-Error", "which the standard allows");
    }

    @Test
    void aCardThatIgnoresAStaleSqnIsCaughtAndRejected() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.onRand = rand -> phone.cardFault = answer -> new SimCard.AkaAnswer.Accepted(
                Phone.KEYS.run(rand).res(), Phone.KEYS.run(rand).keys());
        set(phone.imsi, "\"fault\": \"stale-sqn\"");

        assertThat(phone.authenticate(lab).isAccepted()).isFalse();
        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(entry.at("/trace/reaction/allowed").asBoolean(true)).isFalse();
        assertThat(entry.path("explanation").asString()).contains("which the standard does not allow");
    }

    @Test
    void aRealFailureKeepsItsOwnNotificationAndConvictsNoOne() {
        Phone phone = new Phone(Service.unusedImsi(), EapMethod.AKA);
        set(phone.imsi, "\"fault\": \"notification\", \"code\": 1031");

        phone.authenticate(lab);

        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(entry.path("cause").asString()).isEqualTo("unknown-subscriber");
        assertThat(entry.path("trace").has("reaction")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"unsupported-version, SIM, AKA", "stale-sqn, AKA, SIM"})
    void aPeerMayDeclineTheMethodOfAFault(String fault, EapMethod named, EapMethod runs) {
        Phone phone = new Phone(lab.newSubscriber(), runs);
        phone.settings = phone.settings.withIdentities(
                Optional.empty(), Optional.of(Nai.permanent(named, new Imsi(phone.imsi), "")));
        set(phone.imsi, "\"fault\": \"" + fault + "\"");

        phone.accepted(lab);

        assertThat(history.authentication(phone.imsi, 1).path("scenario").asString())
                .isEqualTo(fault);
    }

    @Test
    void anEarlySuccessComesInAChallengeWithoutKeys() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        set(phone.imsi, "\"fault\": \"early-success\"");
        Authentication run = phone.authenticate(lab);

        assertThat(((Verdict.Failed) run.verdict()).explanation()).contains("EAP-Success came although");
        assertThat(run.replies()).allMatch(reply -> reply.code() == RadiusPacket.ACCESS_CHALLENGE);
        assertThat(history.authentication(phone.imsi, 1).path("explanation").asString())
                .contains("must be discarded");
    }

    @Test
    void aDroppedRequestStaysUnanswered() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        set(phone.imsi, "\"fault\": \"drop\", \"times\": 1");
        phone.patience = Duration.ofMillis(2200);
        assertThat(phone.authenticate(lab).verdict()).isInstanceOf(Verdict.Unanswered.class);
        phone.patience = Duration.ofSeconds(30);
        phone.accepted(lab);
    }

    @Test
    void noFaultAdmitsAPeerWithTheWrongKey() {
        for (JsonNode fault : history.get("/faults").path("items")) {
            String name = fault.path("fault").asString();
            String imsi = lab.newSubscriber();
            set(
                    imsi,
                    "\"fault\": \"" + name + "\""
                            + Map.of(
                                            "delay",
                                            ", \"millis\": 1",
                                            "notification",
                                            ", \"code\": 32768, \"phase\": \"before\"")
                                    .getOrDefault(name, ""));
            for (EapMethod method : name.equals("drop") ? new EapMethod[0] : EapMethod.values()) {
                Phone phone =
                        new Phone(imsi, new Milenage(Secret.fromHex(Cli.OPC), Secret.fromHex(Cli.K)), Sqn.ZERO, method);
                assertThat(phone.authenticate(lab).replies())
                        .as("%s, %s", name, method)
                        .isNotEmpty()
                        .noneMatch(reply -> reply.code() == RadiusPacket.ACCESS_ACCEPT);
            }
        }
    }

    @Test
    void aPrefixCountsItsConversationsAndPassesOverThoseItCannotStrike() {
        String prefix = "00177";
        assertThat(lab.call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"001770000000001\", \"count\": 2, \"k\": \"" + Cli.K + "\", \"opc\": \""
                                        + Cli.OPC + "\"}")
                        .statusCode())
                .isEqualTo(201);
        assertThat(Cli.run("scenario", "set", prefix, "bad-autn", "--times", 2, "--data", lab.data)
                        .expect(0)
                        .out())
                .contains("next 2 conversations");

        new Phone("001770000000001", EapMethod.SIM).accepted(lab);
        assertThat(new Phone("001770000000001", EapMethod.AKA).authenticate(lab).isAccepted())
                .isFalse();
        assertThat(Cli.run("scenario", "list", "--data", lab.data).expect(0).out())
                .containsPattern(prefix + " +bad-autn +1");
        assertThat(new Phone("001770000000002", EapMethod.AKA).authenticate(lab).isAccepted())
                .isFalse();
        new Phone("001770000000002", EapMethod.AKA).accepted(lab);
        assertThat(Cli.run("scenario", "clear", prefix, "--data", lab.data)
                        .expect(1)
                        .err())
                .contains("No scenario is set");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        00178 | {"fault": "nonsense"}             | fault must be one of bad-mac
        00178 | {"fault": "drop", "code": 1}      | code belongs to the fault notification
        00178 | {"fault": "drop", "times": 0}     | times must be a number from 1
        abc   | {"fault": "drop"}                 | 1 to 15 decimal digits
        """)
    void aBadScenarioIsRefusedWithItsCause(String imsi, String body, String problem) {
        HttpResponse<String> response = lab.call("PUT", "/api/v1/scenarios/" + imsi, body);
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(problem);
    }

    private void set(String imsi, String fields) {
        HttpResponse<String> response = lab.call("PUT", "/api/v1/scenarios/" + imsi, "{" + fields + "}");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }
}
