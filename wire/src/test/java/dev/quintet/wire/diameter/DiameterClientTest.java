package dev.quintet.wire.diameter;

import static dev.quintet.wire.net.TestSocket.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.wire.diameter.DiameterClient.Reply;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.TestSocket;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiameterClientTest {
    private final EventLoop loop = EventLoops.start("test");
    private final ServerSocket primary;
    private final ServerSocket secondary;

    DiameterClientTest() throws IOException {
        primary = TestSocket.listen();
        secondary = TestSocket.listen();
    }

    @AfterEach
    void stop() throws IOException {
        EventLoops.stop(loop);
        primary.close();
        secondary.close();
    }

    @Test
    void waitsForAPeerAndMatchesAnswersThatComeOutOfOrder() throws IOException {
        DiameterClient client = client(Wire.LONG, primary);
        CompletableFuture<Reply> first = ask(client);
        CompletableFuture<Reply> second = ask(client);
        try (Wire hss = Wire.accept(primary, Result.SUCCESS)) {
            DiameterMessage request = hss.read();
            hss.answer(hss.read(), Result.USER_UNKNOWN);
            hss.answer(request, Result.SUCCESS);

            assertThat(request.avps().list()).contains(AvpType.DESTINATION_REALM.of(Wire.HSS.realm()));
            assertThat(List.of(result(first), result(second))).containsExactly(Result.SUCCESS, Result.USER_UNKNOWN);
        }
    }

    @Test
    void aRequestOnALostPeerGoesToTheNextAsARetransmission() throws IOException {
        DiameterClient client = client(Wire.LONG, primary, secondary);
        try (Wire spare = open(secondary)) {
            CompletableFuture<Reply> reply;
            DiameterMessage original;
            try (Wire main = open(primary)) {
                reply = ask(client);
                original = main.read();
            }
            DiameterMessage again = spare.read();
            spare.answer(again, Result.SUCCESS);

            assertThat(original.has(DiameterMessage.RETRANSMITTED)).isFalse();
            assertThat(again).isEqualTo(original.retransmitted());
            assertThat(result(reply)).isEqualTo(Result.SUCCESS);
        }
    }

    @Test
    void aProtocolErrorTriesEachPeerOnceAndIsNoRetransmission() throws IOException {
        DiameterClient client = client(Wire.LONG, primary, secondary);
        try (Wire main = open(primary);
                Wire spare = open(secondary)) {
            CompletableFuture<Reply> reply = ask(client);
            main.answer(main.read(), Result.TOO_BUSY);
            DiameterMessage again = spare.read();
            spare.answer(again, Result.UNABLE_TO_DELIVER);

            assertThat(again.has(DiameterMessage.RETRANSMITTED)).isFalse();

            assertThat(result(reply)).isEqualTo(Result.UNABLE_TO_DELIVER);
        }
    }

    @Test
    void aSilentPeerIsPassedOverUntilItAnswersTheWatchdog() throws IOException {
        DiameterClient client = client(Duration.ofSeconds(3), primary, secondary);
        try (Wire main = open(primary);
                Wire spare = open(secondary)) {
            for (boolean retransmitted : List.of(true, false)) {
                CompletableFuture<Reply> reply = ask(client);
                DiameterMessage request = spare.read();
                spare.answer(request, Result.SUCCESS);
                assertThat(request.has(DiameterMessage.RETRANSMITTED)).isEqualTo(retransmitted);
                assertThat(result(reply)).isEqualTo(Result.SUCCESS);
            }
            main.answer(main.read(), Result.USER_UNKNOWN);
            main.answer(main.read(), Result.SUCCESS);
            main.watchdog();

            CompletableFuture<Reply> reply = ask(client);
            main.answer(main.read(), Result.ROAMING_NOT_ALLOWED);
            assertThat(result(reply)).isEqualTo(Result.ROAMING_NOT_ALLOWED);
        }
    }

    @Test
    void saysWhyAPeerRefusedUs() throws IOException {
        DiameterClient client = client(Duration.ofMillis(200), primary);
        try (Wire hss = Wire.accept(primary, Result.UNKNOWN_PEER)) {
            hss.socket().readToEnd();

            assertThat(get(ask(client)))
                    .isEqualTo(new Reply.Unavailable("it refused aaa.test with DIAMETER_UNKNOWN_PEER (3010)"));
        }
    }

    @Test
    void timesOut() throws IOException {
        DiameterClient client = client(Duration.ofMillis(200), primary);
        try (Wire hss = open(primary)) {
            assertThat(get(ask(client))).isEqualTo(new Reply.Unavailable("it did not answer within 200 ms"));
            assertThat(hss.read().command()).isEqualTo(Swx.SERVER_ASSIGNMENT);
        }
    }

    @Test
    void reportsAnAnswerWithoutAResultAndTakesItsLeave() throws IOException {
        DiameterClient client = client(Wire.LONG, primary);
        try (Wire hss = open(primary)) {
            CompletableFuture<Reply> reply = ask(client);
            hss.write(hss.read().answer(Wire.HSS, Response.of(Result.SUCCESS)).with(List.of()));
            assertThat(get(reply)).isEqualTo(new Reply.Garbled(TestSocket.endpoint(primary), "RESULT-CODE is missing"));

            client.close();
            assertThat(hss.read().command()).isEqualTo(PeerConnection.DISCONNECT_PEER);
        }
    }

    @Test
    void saysThatAPeerHasNoSwx() throws IOException {
        DiameterClient client = client(Duration.ofMillis(200), primary);
        try (Wire hss = new Wire(TestSocket.accept(primary), Wire.local(Wire.HSS, Wire.LONG))) {
            int s6a = 16777251;
            hss.answer(hss.read(), Result.SUCCESS, AvpType.AUTH_APPLICATION_ID.of(s6a));
            hss.socket().readToEnd();

            assertThat(get(ask(client))).isEqualTo(new Reply.Unavailable("it offers neither SWx nor relaying"));
        }
    }

    @Test
    void aRedirectionBesideARefusalIsTheHsssAnswerAndNotTriedElsewhere() throws IOException {
        DiameterClient client = client(Wire.LONG, primary, secondary);
        try (Wire main = open(primary);
                Wire spare = open(secondary)) {
            CompletableFuture<Reply> reply = ask(client);
            main.answer(main.read(), new Result(3006, false), new Result(5005, true).avp());

            assertThat(result(reply)).isEqualTo(Result.IDENTITY_ALREADY_REGISTERED);
            spare.watchdog();
        }
    }

    /**
     * A peer may refuse a second connection under one name, close it unanswered (0), or let it displace the first (2001).
     * One that restarts does the last two as well. Each earlier connection is its name and the answer before it closes.
     * A probe is accepted, and our end must leave it.
     */
    @ParameterizedTest
    @CsvSource({
        "aaa=5012, replica.test",
        "aaa=4003, replica.test",
        "aaa=0 replica=probe aaa=0, replica.test",
        "aaa=2001 replica=probe aaa=2001, replica.test",
        "aaa=3010, aaa.test",
        "aaa=3004, aaa.test",
        "aaa=2001 replica=probe, aaa.test",
        "aaa=0 replica=0 aaa=0 replica=probe, aaa.test",
        "aaa=5012 replica=2001, aaa.test"
    })
    void aReplicaConnectsUnderItsOwnNameOnlyIfTheSharedOneIsInUse(String earlier, String lastName)
            throws IOException, AvpException {
        DiameterClient client = client(
                new LocalNode(Wire.AAA, Optional.of("replica.test"), Wire.LONG, Randomness.secure()),
                Wire.LONG,
                primary);
        for (String connection : earlier.split(" ", -1)) {
            String[] parts = connection.split("=", 2);
            try (Wire hss = new Wire(TestSocket.accept(primary), Wire.local(Wire.HSS, Wire.LONG))) {
                DiameterMessage capabilities = hss.read();
                assertThat(Node.originOf(capabilities.avps()).host()).isEqualTo(parts[0] + ".test");
                if (parts[1].equals("probe")) {
                    hss.answer(capabilities, Result.SUCCESS, Swx.APPLICATION_AVP);
                    assertThat(hss.read().command()).isEqualTo(PeerConnection.DISCONNECT_PEER);
                } else if (!parts[1].equals("0")) {
                    hss.answer(capabilities, new Result(Integer.parseInt(parts[1]), false), Swx.APPLICATION_AVP);
                }
            }
        }
        try (Wire hss = new Wire(TestSocket.accept(primary), Wire.local(Wire.HSS, Wire.LONG))) {
            DiameterMessage capabilities = hss.read();
            hss.answer(capabilities, Result.SUCCESS, Swx.APPLICATION_AVP);
            CompletableFuture<Reply> reply = ask(client);
            DiameterMessage request = hss.read();
            hss.answer(request, Result.SUCCESS);

            assertThat(Node.originOf(capabilities.avps()).host()).isEqualTo(lastName);
            assertThat(Node.originOf(request.avps())).isEqualTo(Wire.AAA);
            assertThat(result(reply)).isEqualTo(Result.SUCCESS);
            for (String host : List.of(lastName, "AAA.test", "stranger.test")) {
                hss.write(hss.self()
                        .swxRequest(Swx.REGISTRATION_TERMINATION, Swx.termination(Wire.IMSI))
                        .plus(new Node(host, Wire.AAA.realm()).asDestination()));
                assertThat(hss.result())
                        .isEqualTo(host.equals("stranger.test") ? Result.UNABLE_TO_DELIVER : Result.SUCCESS);
            }
        }
    }

    private DiameterClient client(Duration timeout, ServerSocket... peers) {
        return client(Wire.local(Wire.AAA, Wire.LONG), timeout, peers);
    }

    private DiameterClient client(LocalNode local, Duration timeout, ServerSocket... peers) {
        return new DiameterClient(
                loop,
                local,
                new DiameterClient.Destination(
                        Stream.of(peers).map(TestSocket::endpoint).toList(), Optional.empty(), Optional.empty()),
                timeout,
                (command, request) -> CompletableFuture.completedFuture(Response.of(Result.SUCCESS)));
    }

    private static Wire open(ServerSocket listener) throws IOException {
        Wire wire = Wire.accept(listener, Result.SUCCESS);
        wire.watchdog();
        return wire;
    }

    private static CompletableFuture<Reply> ask(DiameterClient client) {
        return client.ask(Swx.SERVER_ASSIGNMENT, Swx.assignment(Wire.IMSI, Swx.REGISTRATION));
    }

    private static Result result(CompletableFuture<Reply> reply) {
        return ((Reply.Answered) get(reply)).result();
    }
}
