package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Leg;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Traffic;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusPacket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Once the call that bars, removes or re-keys has returned, no server on the database accepts what came before it. */
class BarringIT {
    private static final List<String> SHARED = List.of("--quintet.conversations.store=postgres");
    private static final String NEW_KEY = "00112233445566778899aabbccddeeff";
    private static Service lab;
    private static Service replica;

    @BeforeAll
    static void start() {
        lab = Service.start("lab", SHARED);
        replica = lab.startBeside("server", SHARED, "--quintet.vectors.url=gsup://127.0.0.1:" + lab.gsupPort);
    }

    @AfterAll
    static void stop() {
        replica.close();
        lab.close();
    }

    @ParameterizedTest
    @CsvSource({
        "bar,    false, barred",
        "bar,    true,  barred",
        "remove, false, unknown-subscriber",
        "remove, true,  unknown-subscriber",
        "rekey,  false, bad-vector",
        "rekey,  true,  bad-identity",
        "import, false, bad-vector",
        "import, true,  bad-identity"
    })
    void aChallengeFromOneServerIsVoidAtTheOther(String change, boolean fast, String cause) {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        phone.accepted(replica);
        try (RawNas nas = new RawNas(lab)) {
            Leg leg = new Leg(fast ? phone : phone.forgetReauth(), nas);
            IntStream.range(0, fast ? 1 : 2).forEach(round -> leg.send(replica));

            apply(change, phone.imsi);
            while (leg.goesOn()) {
                leg.send(lab);
            }
            assertThat(((Relay.End) leg.next()).verdict()).isInstanceOf(Verdict.Failed.class);
        }
        assertThat(new History(lab)
                        .await(
                                "/authentications?imsi=" + phone.imsi,
                                1,
                                item -> !item.path("result").asString().equals("accept"))
                        .path("cause")
                        .asString())
                .isEqualTo(cause);
        new EmbeddedDatabase(lab).awaitNoContext(phone.imsi);
    }

    @Test
    void aServerThatCannotHearTheHlrRefusesTheOldContextToo() {
        try (Service deaf = lab.startBeside("server", "--quintet.vectors.url=gsup://127.0.0.1:" + Scratch.port())) {
            Phone phone = new Phone(lab.newSubscriber(), EapMethod.SIM);
            phone.accepted(lab);
            assertThat(phone.accepted(deaf).isFast()).isTrue();

            // Without its row in this table, no HLR sends a cancellation to any server.
            EmbeddedDatabase database = new EmbeddedDatabase(lab);
            database.execute("""
                    CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
                    CREATE TRIGGER silent BEFORE INSERT ON hlr.withdrawal
                    FOR EACH ROW WHEN (NEW.imsis = '{%s}') EXECUTE FUNCTION skip()
                    """.formatted(phone.imsi));
            bar(phone.imsi, true);
            assertThat(phone.authenticate(deaf).isAccepted()).isFalse();
            assertThat(database.contexts(phone.imsi))
                    .as("the keys are still there")
                    .isOne();
        }
    }

    @Test
    void aContextFromAfterTheBarSurvivesItsCancellations() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        for (int round = 0; round < 20; round++) {
            bar(phone.imsi, true);
            bar(phone.imsi, false);
            assertThat(phone.accepted(replica).isFast()).isFalse();
            assertThat(phone.accepted(lab).isFast()).isTrue();
            assertThat(phone.accepted(replica).isFast()).isTrue();
        }
    }

    @Test
    void underLoadNoRequestAfterTheBarIsAccepted() {
        Traffic atLab = Traffic.provision(lab, 100).start(lab).awaitAccepts(50);
        Traffic atReplica = Traffic.provision(lab, 100).start(replica).awaitAccepts(50);
        Target target = new Target(lab.newSubscriber());
        List<CompletableFuture<Void>> phones = List.of(EapMethod.values()).stream()
                .map(method ->
                        CompletableFuture.runAsync(() -> target.authenticate(method), task -> new Thread(task).start()))
                .toList();
        try {
            for (int round = 0; round < 40; round++) {
                target.barAndUnbar();
            }
        } finally {
            target.over.set(true);
            atLab.stop();
            atReplica.stop();
        }
        phones.forEach(CompletableFuture::join);

        assertThat(target.acceptsWhileBarred).hasValue(0);
        assertThat(atLab.failures()).noneMatch(Verdict.Failed.class::isInstance);
        assertThat(atReplica.failures()).noneMatch(Verdict.Failed.class::isInstance);
    }

    /** A subscriber whose phones authenticate without pause, each packet at the other server. */
    private static final class Target {
        private final String imsi;
        private final AtomicBoolean over = new AtomicBoolean();

        /** Odd from the return of the call that bars until the call that unbars is made. */
        private final AtomicInteger period = new AtomicInteger();

        private final AtomicInteger accepts = new AtomicInteger();
        private final AtomicInteger rejectsWhileBarred = new AtomicInteger();
        private final AtomicInteger acceptsWhileBarred = new AtomicInteger();

        Target(String imsi) {
            this.imsi = imsi;
        }

        void barAndUnbar() {
            awaitMore("accepts", accepts);
            bar(imsi, true);
            period.incrementAndGet();
            awaitMore("rejects", rejectsWhileBarred);
            period.incrementAndGet();
            bar(imsi, false);
        }

        void authenticate(EapMethod method) {
            Phone phone = new Phone(imsi, method);
            try (RawNas nas = new RawNas(lab)) {
                Leg leg = new Leg(phone, nas);
                for (int packet = 0; packet < 100_000 && !over.get(); packet++) {
                    leg = leg.goesOn() ? leg : new Leg(phone, nas);
                    int before = period.get();
                    int code = leg.send(packet % 2 == 0 ? lab : replica).code();
                    boolean barred = before % 2 == 1 && period.get() == before;
                    if (code == RadiusPacket.ACCESS_ACCEPT) {
                        (barred ? acceptsWhileBarred : accepts).incrementAndGet();
                    } else if (code == RadiusPacket.ACCESS_REJECT && barred) {
                        rejectsWhileBarred.incrementAndGet();
                    }
                }
            }
        }

        private static void awaitMore(String what, AtomicInteger count) {
            int goal = count.get() + 4;
            Scratch.await(() -> "more " + what, () -> count.get() >= goal);
        }
    }

    private static void apply(String change, String imsi) {
        String path = "/api/v1/subscribers/" + imsi;
        switch (change) {
            case "bar" -> bar(imsi, true);
            case "remove" ->
                assertThat(lab.call("DELETE", path, "").statusCode()).isEqualTo(204);
            case "rekey" ->
                assertThat(lab.call("PATCH", path, "{\"opc\": \"" + NEW_KEY + "\"}")
                                .statusCode())
                        .isEqualTo(200);
            default -> {
                Path file = Scratch.folder().resolve("keys.csv");
                Scratch.unchecked(
                        () -> Files.writeString(file, "imsi,k,opc\n" + imsi + "," + NEW_KEY + "," + Cli.OPC + "\n"));
                Cli.run("subscribers", "import", file, "--replace", "--data", lab.data)
                        .expect(0);
            }
        }
    }

    private static void bar(String imsi, boolean barred) {
        assertThat(lab.call("PATCH", "/api/v1/subscribers/" + imsi, "{\"barred\": " + barred + "}")
                        .statusCode())
                .isEqualTo(200);
    }
}
