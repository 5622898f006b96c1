package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Service;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each cause, provoked over the wire and found in the history. */
class CausesIT {
    private static Service lab;
    private static History history;

    @BeforeAll
    static void start() {
        lab = Service.start(
                "lab",
                "--quintet.conversations.timeout=5s",
                "--quintet.conversations.max=4",
                "--quintet.eap.methods=aka,sim",
                "--quintet.log.format=json",
                "--quintet.history.traces-per-second=0");
        history = new History(lab);
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    @Test
    void unknownSubscriber() {
        assertThat(explanation(new Phone(Service.unusedImsi(), EapMethod.AKA), "unknown-subscriber"))
                .contains("Add the subscriber");
    }

    @Test
    void barred() {
        Phone phone = phone();
        assertThat(lab.call("PATCH", "/api/v1/subscribers/" + phone.imsi, "{\"barred\": true}")
                        .statusCode())
                .isEqualTo(200);
        assertThat(explanation(phone, "barred")).contains("barred");
    }

    @Test
    void networkAuthRejected() {
        assertThat(explanation(
                        new Phone(lab.newSubscriber(), opForOpc(), Sqn.ZERO, EapMethod.AKA), "network-auth-rejected"))
                .contains("K and OP/OPc", "AMF");
    }

    @Test
    void clientError() {
        assertThat(explanation(new Phone(lab.newSubscriber(), opForOpc(), Sqn.ZERO, EapMethod.SIM), "client-error"))
                .contains("OP/OPc");
    }

    @Test
    void resMismatch() {
        Phone phone = phone();
        phone.cardFault = answer -> new SimCard.AkaAnswer.Accepted(
                new Secret(Octets.zeros(8)), ((SimCard.AkaAnswer.Accepted) answer).keys());
        assertThat(explanation(phone, "res-mismatch")).contains("CK and IK are right", "the same length");
    }

    @Test
    void macMismatch() {
        Phone phone = phone();
        phone.responseFault = response -> response.data().startsWith(Octets.of(1))
                ? EapPacket.response(response.identifier(), response.type(), Forgery.flipLastBit(response.data()))
                : response;
        assertThat(explanation(phone, "mac-mismatch")).contains("another identity");
    }

    @Test
    void resyncFailed() {
        Phone phone = phone();
        phone.cardFault = answer -> new SimCard.AkaAnswer.OutOfSync(new Auts(Octets.zeros(Auts.SIZE)));
        assertThat(explanation(phone, "resync-failed")).contains("MAC-S");
    }

    @Test
    void resyncRepeated() {
        Phone phone = phone();
        AtomicReference<Rand> rand = new AtomicReference<>();
        phone.onRand = rand::set;
        phone.cardFault = answer -> new SimCard.AkaAnswer.OutOfSync(Phone.KEYS.auts(rand.get(), new Sqn(1 << 20)));
        assertThat(explanation(phone, "resync-repeated")).contains("IND length");
    }

    @Test
    void noCommonMethod() {
        assertThat(explanation(new Phone(lab.newSubscriber(), EapMethod.AKA_PRIME), "no-common-method"))
                .contains("[50]");
    }

    @Test
    void badIdentity() {
        Phone phone = phone();
        phone.settings = phone.settings.withIdentities(Optional.of(Nai.of("<b>\t\\\0\u001b[31m")), Optional.empty());
        phone.authenticate(lab);
        assertThat(history.await("/authentications?cause=bad-identity", 1, item -> true)
                        .path("identity")
                        .asString())
                .isEqualTo("<b>\\x09\\x5c\\x00\\x1b[31m");
    }

    @Test
    void badVector() {
        String imsi = Service.unusedImsi();
        assertThat(lab.call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"" + imsi + "\", \"algorithm\": \"comp128v1\", \"k\": \"" + Cli.K + "\"}")
                        .statusCode())
                .isEqualTo(201);
        assertThat(explanation(new Phone(imsi, EapMethod.AKA), "bad-vector")).contains("EAP-SIM");
    }

    @Test
    void protocolError() {
        Phone phone = phone();
        phone.responseFault = response -> response.type() == EapPacket.IDENTITY
                ? response
                : EapPacket.response(response.identifier(), response.type(), Octets.fromHex("050000 0e09"));
        assertThat(explanation(phone, "protocol-error")).contains("AT_IDENTITY needs 34 bytes");
    }

    @ParameterizedTest
    @CsvSource({"hlr.subscriber, hlr-unavailable", "aaa.temporary_identity, store-unavailable"})
    void aStalledTableFailsAuthenticationsUntilItIsBack(String table, String cause) {
        Phone phone = phone();
        new EmbeddedDatabase(lab)
                .whileLocked(
                        table, () -> assertThat(explanation(phone, cause)).containsAnyOf("database", "did not answer"));
        phone.accepted(lab);
    }

    @Test
    void overloadedAndPeerTimeout() {
        String imsi = lab.newSubscriber();
        try (RawNas nas = new RawNas(lab)) {
            assertThat(Stream.generate(() ->
                                    nas.exchange(RawNas.identity("0" + imsi)).title())
                            .limit(5))
                    .containsExactly(
                            "Access-Challenge",
                            "Access-Challenge",
                            "Access-Challenge",
                            "Access-Challenge",
                            "Access-Reject");
        }
        assertThat(history.await("/authentications?cause=overloaded", 1, item -> true)
                        .path("explanation")
                        .asString())
                .contains("quintet.conversations.max");

        JsonNode last = history.authentication(imsi, 4);
        assertThat(last.path("result").asString()).isEqualTo("timeout");
        assertThat(last.path("cause").asString()).isEqualTo("peer-timeout");
        assertThat(last.path("explanation").asString()).contains("EAP-AKA Identity");
    }

    @Test
    void aSampledAcceptSaysSoAndItsLogLineIsJson() {
        Phone phone = phone();
        phone.accepted(lab);
        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(entry.path("traced").asBoolean()).isFalse();
        assertThat(entry.path("traceMissing").asString()).contains("sampled out");
        assertThat(history.get("/status").path("history").path("untraced").asInt())
                .isPositive();

        JsonNode line = JsonMapper.shared()
                .readTree(lab.program()
                        .output()
                        .lines()
                        .filter(text -> text.contains(phone.imsi))
                        .findFirst()
                        .orElseThrow());
        assertThat(Stream.of("id", "result", "imsi", "kind"))
                .allMatch(field -> line.path(field).equals(entry.path(field)));
    }

    private static Phone phone() {
        return new Phone(lab.newSubscriber(), EapMethod.AKA);
    }

    private static Milenage opForOpc() {
        return Milenage.withOp(Secret.fromHex(Cli.K), Secret.fromHex(Cli.OPC));
    }

    private static String explanation(Phone phone, String cause) {
        assertThat(phone.authenticate(lab).isAccepted()).isFalse();
        JsonNode entry = history.authentication(phone.imsi, 1);
        assertThat(entry.path("cause").asString()).as(entry.toString()).isEqualTo(cause);
        assertThat(entry.path("trace").path("steps").size())
                .as("failures are always traced")
                .isPositive();
        return entry.path("explanation").asString();
    }
}
