package dev.quintet.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestTraces;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.outcome.Outcome;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What holds with either store. */
@ParameterizedClass
@ValueSource(strings = {"memory", "postgres"})
class EapServiceTest {
    private final String store;
    private final Supplicant phone = new Supplicant(EapMethod.AKA);
    private TestServer server;

    EapServiceTest(String store) {
        this.store = store;
    }

    @AfterEach
    void stop() throws SQLException {
        server.close();
        JdbcClient.create(TestDatabase.get().pool())
                .sql("DELETE FROM aaa.conversation")
                .update();
    }

    private void start(String... settings) throws SQLException {
        server = new TestServer(
                TestDatabase.get(),
                Stream.concat(Stream.of("conversations.store=" + store), Stream.of(settings))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aFullAuthenticationLeadsToAFastOne(EapMethod method) throws Exception {
        start();
        Supplicant peer = new Supplicant(method);
        peer.finish(server);
        peer.begin();
        peer.finish(server);

        assertThat(List.of(server.nextOutcome(), server.nextOutcome()))
                .allSatisfy(outcome -> assertThat(outcome.imsi()).contains(peer.imsi))
                .extracting(outcome -> outcome.result().id() + " " + outcome.kind() + " " + outcome.vectorSource())
                .containsExactly("accept full gsup://hlr.test:4222", "accept fast ");
    }

    @Test
    void aFailedConversationLeavesTheIdentitiesWorking() throws Exception {
        start();
        phone.finish(server);
        Octets permanent = EapPacket.response(0, EapPacket.IDENTITY, Octets.utf8("0" + phone.imsi))
                .encode();
        Octets key =
                server.send(new MemoryRequest("ap", Octets.EMPTY, permanent)).value();
        Octets identity = MessageBuilder.response(1, EapMethod.AKA, Subtype.AKA_IDENTITY)
                .add(AttributeType.AT_IDENTITY.of(Octets.utf8("0" + phone.imsi)))
                .build()
                .encode();
        assertThat(server.send(new MemoryRequest("ap", key, identity)).kind()).isEqualTo(MemoryRequest.Kind.CHALLENGE);
        Octets refusal = MessageBuilder.response(2, EapMethod.AKA, Subtype.AUTHENTICATION_REJECT)
                .build()
                .encode();
        assertThat(server.send(new MemoryRequest("ap", key, refusal)).kind()).isEqualTo(MemoryRequest.Kind.REJECT);

        phone.begin();
        phone.finish(server);

        assertThat(server.outcomes)
                .extracting(outcome -> outcome.result().id() + " " + outcome.kind())
                .containsExactly("accept full", "reject full", "accept fast");
    }

    @Test
    void theVectorSourceIsKnownEvenIfTheTraceIsFull() throws Exception {
        start();
        phone.step(server);
        MemoryRequest next = phone.next();
        Octets stray =
                EapPacket.response(99, EapMethod.AKA.type(), Octets.zeros(3900)).encode();
        for (int i = 0; i < 5; i++) {
            assertThat(server.send(new MemoryRequest("ap", next.sessionKey(), stray))
                            .kind())
                    .isEqualTo(MemoryRequest.Kind.CHALLENGE);
        }
        phone.finish(server);

        Outcome outcome = server.nextOutcome();
        assertThat(TestTraces.titles(outcome.session())).last().asString().startsWith("The trace ends here");
        assertThat(outcome.vectorSource()).isEqualTo("gsup://hlr.test:4222");
    }

    @Test
    void anUnknownKeyOrAnotherClientIsRejectedAndTheConversationGoesOn() throws Exception {
        start();
        phone.step(server);
        MemoryRequest next = phone.next();

        for (MemoryRequest stray : List.of(
                new MemoryRequest("ap", Octets.zeros(16), next.eap()),
                new MemoryRequest("ap", Octets.of(1), next.eap()),
                new MemoryRequest("another", next.sessionKey(), next.eap()))) {
            assertThat(server.send(stray).kind()).isEqualTo(MemoryRequest.Kind.REJECT);
            assertThat(server.nextOutcome().failure().orElseThrow().cause()).isEqualTo(Cause.PROTOCOL_ERROR);
        }
        phone.finish(server);
    }

    @Test
    void aSecondRequestIsDroppedWhileTheFirstWaitsForTheHlr() throws Exception {
        start();
        phone.step(server);
        server.hlr.gate = new CompletableFuture<>();
        MemoryRequest first = server.submit(phone.next());
        if (store.equals("postgres")) {
            // There one request may wait its turn.
            server.submit(new MemoryRequest("another", first.sessionKey(), first.eap()));
        }

        assertThat(server.send(new MemoryRequest("ap", first.sessionKey(), first.eap()))
                        .value()
                        .latin1())
                .isEqualTo("conversation-busy");

        server.hlr.gate.complete(null);
        phone.receive(first.await());
        phone.finish(server);
    }

    @Test
    void anIdentityInTheMiddleBeginsAgainAndEndsTheOldConversation() throws Exception {
        start();
        Octets key = phone.step(server).value();
        phone.begin();
        phone.receive(server.send(new MemoryRequest("ap", key, phone.next().eap())));
        phone.finish(server);

        assertThat(server.outcomes)
                .extracting(Outcome::result)
                .containsExactly(Outcome.Result.TIMEOUT, Outcome.Result.ACCEPT);
    }

    @Test
    void theKeyOfAnEndedConversationMayBeginANewOne() throws Exception {
        start();
        Octets key = phone.step(server).value();
        phone.finish(server);
        phone.begin();
        phone.receive(server.send(new MemoryRequest("ap", key, phone.next().eap())));
        phone.finish(server);
    }

    @Test
    void aSilentPeerTimesOutWithItsWholeTrace() throws Exception {
        start("conversations.timeout=1s", "history.traces-per-second=0");
        phone.step(server);
        phone.step(server);

        Outcome outcome = server.nextOutcome();

        assertThat(outcome.failure().orElseThrow().cause()).isEqualTo(Cause.PEER_TIMEOUT);
        assertThat(TestTraces.titles(outcome.session())).contains("Ask for a quintet");
        assertThat(phone.step(server).kind()).isEqualTo(MemoryRequest.Kind.REJECT);
    }

    @Test
    void aFullStoreRejectsNewConversations() throws Exception {
        start("conversations.max=1");
        phone.step(server);

        // The shared count is refreshed twice a second.
        for (int tries = 0;
                tries < 100 && new Supplicant(EapMethod.AKA).step(server).kind() != MemoryRequest.Kind.REJECT;
                tries++) {
            Thread.sleep(50);
        }

        assertThat(server.nextOutcome().failure().orElseThrow().cause()).isEqualTo(Cause.OVERLOADED);
        phone.finish(server);
    }

    @Test
    void drainingFinishesRunningConversationsAndTakesNoNewOne() throws Exception {
        start();
        phone.step(server);
        server.hlr.gate = new CompletableFuture<>();
        MemoryRequest waiting = server.submit(phone.next());

        assertThat(server.drain()).isFalse();
        assertThat(server.send(new Supplicant(EapMethod.AKA).next()).value().latin1())
                .isEqualTo("shutting-down");

        server.hlr.gate.complete(null);
        phone.receive(waiting.await());
        phone.finish(server);
    }
}
