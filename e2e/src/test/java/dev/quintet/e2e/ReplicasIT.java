package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Diagnosis;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Leg;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Two servers that keep their conversations in one database. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReplicasIT {
    private static final List<String> SHARED =
            List.of("--quintet.conversations.store=postgres", "--quintet.conversations.timeout=15s");

    private static Service first;
    private static Service second;

    @BeforeAll
    static void start() {
        first = Service.start("lab", SHARED);
        second = first.startBeside("server", SHARED, "--quintet.vectors.url=gsup://127.0.0.1:" + first.gsupPort);
    }

    @AfterAll
    static void stop() {
        second.close();
        first.close();
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void everyPacketGoesToTheOtherServerAndARetransmissionGetsTheSameAnswerAtBoth(EapMethod method) {
        Phone phone = new Phone(first.newSubscriber(), Phone.KEYS, new Sqn(1L << 40), method);
        try (RawNas nas = new RawNas(first)) {
            for (int run = 0; run < 2; run++) {
                Leg leg = new Leg(phone, nas);
                for (int round = 0; leg.goesOn(); round++) {
                    RadiusPacket reply = leg.send(round % 2 == 0 ? first : second);
                    assertThat(leg.repeat(round % 2 == 0 ? second : first)).isEqualTo(reply);
                }
                assertThat(leg.next()).isEqualTo(new Relay.End(new Verdict.Accepted()));
            }
        }
        JsonNode fast = new History(second).authentication(phone.imsi, 2);
        assertThat(fast.path("kind").asString()).isEqualTo("fast");
        assertThat(fast.at("/trace/steps").toString())
                .as("the trace has the rounds of both")
                .contains("EAP Identity", "Access-Accept");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aDiagnosisGoesOnWhenEveryPacketGoesToTheOtherServer(EapMethod method) {
        Phone phone =
                new Phone(first.newSubscriber(), Milenage.withOp(Phone.KEYS.k(), Phone.KEYS.opc()), Sqn.ZERO, method);
        Diagnosis diagnosis = Diagnosis.start(first, phone.imsi);
        Scratch.await(() -> "a probe from the second server", () -> {
            phone.authenticate(second);
            return diagnosis.show().path("tried").asInt() == 1;
        });
        try (RawNas nas = new RawNas(first)) {
            Leg leg = new Leg(phone, nas);
            for (int round = 0; leg.goesOn() && round < 10; round++) {
                leg.send(round % 2 == 0 ? first : second);
            }
            assertThat(leg.next()).isInstanceOf(Relay.End.class).isNotEqualTo(new Relay.End(new Verdict.Accepted()));
        }
        assertThat(diagnosis.show().path("finding").asString()).isEqualTo("op-as-opc");
        assertThat(second.call("POST", "/api/v1/diagnoses", "{\"imsi\": \"" + phone.imsi + "\"}")
                        .body())
                .contains("outside HLR", "quintet.hlr.api-url");
    }

    @Test
    void aReauthIdentityIsSpentOnceHoweverManyServersRaceForIt() {
        Phone original = new Phone(first.newSubscriber(), EapMethod.AKA);
        original.accepted(first);
        try (RawNas nas = new RawNas(first)) {
            List<Leg> clones = Stream.generate(() -> {
                        Phone clone = new Phone(original.imsi, EapMethod.AKA);
                        clone.memory.save(EapMethod.AKA, original.memory.load(EapMethod.AKA));
                        return new Leg(clone, nas);
                    })
                    .limit(4)
                    .toList();
            while (clones.stream().anyMatch(Leg::goesOn)) {
                IntStream.range(0, 4)
                        .filter(i -> clones.get(i).goesOn())
                        .forEach(i -> clones.get(i).send(i % 2 == 0 ? first : second));
            }
            assertThat(clones)
                    .extracting(clone -> ((Relay.End) clone.next()).verdict())
                    .containsOnlyOnce(new Verdict.Accepted());
        }
    }

    @Test
    void clientsScenariosAndBarringReachBoth() {
        Phone phone = new Phone(first.newSubscriber(), EapMethod.AKA);
        first.call("PUT", "/api/v1/clients/shed", "{\"address\": \"127.0.6.1\", \"secret\": \"shed-secret\"}");
        new History(second)
                .await("/clients", 1, client -> client.path("name").asString().equals("shed"));

        first.call("PUT", "/api/v1/scenarios/" + phone.imsi, "{\"fault\": \"bad-mac\", \"times\": 1}");
        Scratch.await(
                () -> "the fault at the other server",
                () -> !phone.authenticate(second).isAccepted());
        phone.forgetReauth().accepted(first);

        EmbeddedDatabase database = new EmbeddedDatabase(first);
        assertThat(database.contexts(phone.imsi)).isOne();
        first.call("PATCH", "/api/v1/subscribers/" + phone.imsi, "{\"barred\": true}");
        assertThat(phone.authenticate(second).isAccepted()).isFalse();
        assertThat(new History(first)
                        .await("/authentications?cause=barred", 1, item -> true)
                        .path("imsi")
                        .asString())
                .isEqualTo(phone.imsi);
    }

    @Test
    @org.junit.jupiter.api.Order(Integer.MAX_VALUE)
    void aConversationOutlivesItsServerAndATerminatedServerFinishesItsOwn() {
        try (RawNas nas = new RawNas(first)) {
            Leg leg = new Leg(new Phone(first.newSubscriber(), EapMethod.AKA_PRIME), nas);
            leg.send(second);
            leg.send(second);
            second.program().kill();
            leg.send(first);

            first.program().handle().destroy();
            Scratch.await(() -> "the server to turn new conversations away", () -> {
                try (RawNas newcomer = new RawNas(first)) {
                    newcomer.send(newcomer.request(RawNas.identity("x")).encode());
                    return newcomer.poll(Duration.ofMillis(100)).isEmpty()
                            && first.program().output().contains("this server is stopping");
                }
            });
            leg.send(first);
            assertThat(leg.next()).isEqualTo(new Relay.End(new Verdict.Accepted()));
        }
    }
}
