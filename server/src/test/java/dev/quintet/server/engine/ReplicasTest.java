package dev.quintet.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestTraces;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Two services that share their sessions through PostgreSQL. */
class ReplicasTest {
    private final JdbcClient sql = JdbcClient.create(TestDatabase.get().pool());
    private final Supplicant phone = new Supplicant(EapMethod.AKA);
    private TestServer one;
    private TestServer other;

    private void start(String... settings) throws SQLException {
        String[] all = Stream.concat(Stream.of("conversations.store=postgres"), Stream.of(settings))
                .toArray(String[]::new);
        one = new TestServer(TestDatabase.get(), all);
        other = new TestServer(TestDatabase.get(), all);
    }

    @AfterEach
    void stop() {
        one.close();
        other.close();
        sql.sql("DELETE FROM aaa.conversation").update();
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void eachRequestMayGoToEitherAndItsRetransmissionGetsTheSameReplyFromBoth(EapMethod method) throws Exception {
        start();
        Supplicant peer = new Supplicant(method);
        for (int run = 0; run < 2; run++) {
            MemoryRequest.Result result = null;
            for (int round = 0; peer.next() != null; round++) {
                MemoryRequest request = peer.next();
                result = peer.step(round % 2 == 0 ? one : other);
                assertThat(one.send(request.retransmitted())).isEqualTo(result);
                assertThat(other.send(request.retransmitted())).isEqualTo(result);
            }
            peer.assertAccepted(result);
            peer.begin();
        }
        assertThat(outcomes()).containsExactlyInAnyOrder("accept full", "accept fast");
    }

    @ParameterizedTest
    @EnumSource(EcdheGroup.class)
    void anEcdheExchangeMayEndOnAnotherReplica(EcdheGroup group) throws Exception {
        start("eap.forward-secrecy=required");
        new Supplicant(EapMethod.AKA_PRIME, new ForwardSecrecy(ForwardSecrecy.Mode.REQUIRED, List.of(group)))
                .finish(one, other);
    }

    @Test
    void duplicatesThatRaceGiveOneReplyAndOneOutcome() throws Exception {
        start();
        for (int run = 0; run < 30; run++) {
            MemoryRequest.Result reply = null;
            while (phone.next() != null) {
                List<MemoryRequest> both = List.of(
                        one.submit(phone.next()), other.submit(phone.next().retransmitted()));
                List<MemoryRequest.Result> replies = both.stream()
                        .map(MemoryRequest::await)
                        .filter(result -> result.kind() != MemoryRequest.Kind.IGNORED)
                        .distinct()
                        .toList();
                assertThat(replies).hasSize(1);
                reply = phone.receive(replies.get(0));
            }
            phone.assertAccepted(reply);
            phone.begin();
        }
        assertThat(outcomes()).hasSize(30).containsOnlyOnce("accept full");
    }

    @Test
    void theNextRequestWaitsForADuplicateThatIsStillAtWork() throws Exception {
        start();
        phone.step(one);
        one.hlr.gate = new CompletableFuture<>();
        MemoryRequest duplicate = one.submit(phone.next().retransmitted());
        MemoryRequest.Result challenge = phone.step(other);
        MemoryRequest next = one.submit(phone.next());
        one.awaitLoop();
        one.hlr.gate.complete(null);

        assertThat(duplicate.await()).isEqualTo(challenge);
        phone.receive(next.await());
        phone.finish(one);
    }

    @Test
    void aDelayedReplyOutlastsItsLockAndItsDeadline() throws Exception {
        sql.sql(
                        "INSERT INTO aaa.scenario (prefix, fault, argument, after_authentication, remaining) VALUES (?, 'DELAY', 4000, false, 2)")
                .param(phone.imsi.digits())
                .update();
        start("conversations.timeout=1s");
        MemoryRequest.Result result = phone.step(one);

        assertThat(result.kind()).isEqualTo(MemoryRequest.Kind.CHALLENGE);
        assertThat(sql.sql("DELETE FROM aaa.scenario WHERE prefix = ? RETURNING remaining")
                        .param(phone.imsi.digits())
                        .query(Integer.class)
                        .single())
                .isOne();
    }

    @Test
    void aStoppedReplicaLeavesARequestToTheOther() throws Exception {
        start();
        phone.step(other);
        one.stop();

        assertThat(one.send(phone.next().retransmitted()).value().latin1()).isEqualTo("shutting-down");
        phone.finish(other);
    }

    @Test
    void aLateDuplicateDoesNotStoreItsIdentitiesAgain() throws Exception {
        start();
        phone.step(one);
        phone.step(one);
        phone.step(one);
        MemoryRequest last = phone.next();
        MemoryRequest.Result accept = phone.step(other);
        phone.assertAccepted(accept);
        phone.begin();
        phone.finish(other);

        assertThat(one.send(last.retransmitted()))
                .as("from the server that still has the session cached")
                .isEqualTo(accept);

        phone.begin();
        phone.finish(other);
        assertThat(outcomes()).containsExactly("accept full", "accept fast", "accept fast");
    }

    @Test
    void aRequestThatTheNasHasGoneOnFromGetsNoReply() throws Exception {
        start();
        MemoryRequest first = phone.next();
        phone.finish(one);

        assertThat(other.send(first.retransmitted()).kind()).isEqualTo(MemoryRequest.Kind.IGNORED);
        assertThat(sql.sql("SELECT count(*) FROM aaa.conversation WHERE NOT ended")
                        .query(Integer.class)
                        .single())
                .isZero();
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/dev/quintet/server/store/released-conversations.csv", maxCharsPerColumn = 10_000)
    void aRowOfTheFirstReleaseEndsInAnAccept(EapMethod method, String response, String msk, String stored)
            throws Exception {
        start();
        Octets key = Octets.zeros(16);
        Octets body = TestDatabase.masterKey()
                .unlock(TestDatabase.get(), "aaa")
                .seal(new Secret(Octets.copyOf(Base64.getDecoder().decode(stored))), "aaa.conversation");
        sql.sql("INSERT INTO aaa.conversation VALUES (?, 'ap', now() + interval '1 minute', '-infinity', ?)")
                .params(key.toArray(), body.toArray())
                .update();

        assertThat(one.send(new MemoryRequest("ap", key, Octets.fromHex(response)))
                        .value()
                        .hex())
                .isEqualTo(msk);
        assertThat(one.nextOutcome().state().method()).contains(method);
    }

    @Test
    void theLockOfADeadServerRunsOut() throws Exception {
        start();
        phone.step(one);
        sql.sql(
                        "UPDATE aaa.conversation SET version = version + 1, locked_for = 'x', lease = now() + interval '50 seconds'")
                .update();
        assertThat(other.send(phone.next().retransmitted()).value().latin1()).isEqualTo("conversation-busy");

        sql.sql("UPDATE aaa.conversation SET lease = now()").update();
        phone.finish(one);
    }

    @Test
    void whileTheNasStaysTheRowIsNotReadAndAnUnreadableOneIsCounted() throws Exception {
        start();
        Supplicant moving = new Supplicant(EapMethod.AKA);
        phone.step(one);
        moving.step(one);
        sql.sql("UPDATE aaa.conversation SET body = 'damaged'").update();

        phone.finish(one);

        assertThat(moving.step(other).kind()).isEqualTo(MemoryRequest.Kind.REJECT);
        assertThat(other.nextOutcome().failure().orElseThrow().explanation())
                .contains("cannot read the stored conversation");
        assertThat(other.meters.counter("quintet.conversations.unreadable").count())
                .isEqualTo(1);
        assertThat(one.meters.counter("quintet.conversations.unreadable").count())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"10, Ask for a quintet", "0, The earlier rounds are missing"})
    void aTraceMovesOnlyIfItIsSampled(int tracesPerSecond, String first) throws Exception {
        start("history.traces-per-second=" + tracesPerSecond);
        phone.step(one);
        phone.step(one);
        phone.finish(other);

        assertThat(TestTraces.titles(other.nextOutcome().session()))
                .first()
                .asString()
                .startsWith(first);
    }

    @Test
    void aFailingSessionTakesItsTraceAlong() throws Exception {
        start("history.traces-per-second=0");
        one.hlr.fault = event -> new Event.CallFailed(Cause.BARRED.because("It is barred."));
        phone.step(one);
        phone.step(one);
        phone.step(other);

        assertThat(TestTraces.titles(other.nextOutcome().session())).contains("barred: It is barred.");
    }

    @Test
    void anotherReplicaReportsTheTimeOutsOfOneThatHasStopped() throws Exception {
        start("conversations.timeout=1s");
        phone.step(one);
        one.close();

        assertThat(other.nextOutcome().imsi()).contains(phone.imsi);
    }

    private List<String> outcomes() {
        return Stream.concat(one.outcomes.stream(), other.outcomes.stream())
                .map(outcome -> outcome.result().id() + " " + outcome.kind())
                .toList();
    }
}
