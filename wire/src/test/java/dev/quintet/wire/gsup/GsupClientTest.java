package dev.quintet.wire.gsup;

import static dev.quintet.wire.gsup.Samples.IMSI;
import static dev.quintet.wire.gsup.Samples.REQUEST;
import static dev.quintet.wire.gsup.Samples.RESYNC;
import static dev.quintet.wire.gsup.Samples.frame;
import static dev.quintet.wire.gsup.Samples.readFrame;
import static dev.quintet.wire.gsup.Samples.result;
import static dev.quintet.wire.net.TestSocket.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.wire.gsup.GsupClient.Reply;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.TestSocket;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GsupClientTest {
    private static final Duration LONG = Duration.ofSeconds(30);
    private final EventLoop loop = EventLoops.start("test");
    private final ServerSocket listener;

    GsupClientTest() throws IOException {
        listener = TestSocket.listen();
    }

    @AfterEach
    void stop() throws IOException {
        EventLoops.stop(loop);
        listener.close();
    }

    @Test
    void readsAnswersThatComeByteByByteAndOutOfOrder() throws IOException {
        GsupClient client = client(LONG);
        Imsi other = new Imsi("001010000000002");
        CompletableFuture<Reply> first = client.ask(REQUEST);
        CompletableFuture<Reply> second =
                client.ask(new GsupMessage.AuthInfoRequest(other, 1, false, Optional.empty()));
        try (TestSocket hlr = greet()) {
            readFrame(hlr);
            readFrame(hlr);
            for (Octets piece : Octets.concat(frame(result(other, 2)), frame(result(IMSI, 1)))
                    .split(1)) {
                hlr.write(piece);
            }
            assertThat(get(first)).isEqualTo(new Reply.Answered(result(IMSI, 1)));
            assertThat(get(second)).isEqualTo(new Reply.Answered(result(other, 2)));
        }
    }

    @Test
    void keepsOneRequestForAnImsiOnTheWire() throws IOException {
        GsupClient client = client(LONG);
        CompletableFuture<Reply> first = client.ask(REQUEST);
        CompletableFuture<Reply> second = client.ask(RESYNC);
        try (TestSocket hlr = greet()) {
            assertThat(readFrame(hlr)).isEqualTo(frame(REQUEST));
            hlr.write(IpaFrame.PING.encode());
            assertThat(readFrame(hlr)).isEqualTo(IpaFrame.PONG.encode());
            hlr.write(frame(result(IMSI, 1)));
            assertThat(readFrame(hlr)).isEqualTo(frame(RESYNC));
            hlr.write(frame(result(IMSI, 2)));
            assertThat(List.of(get(first), get(second)))
                    .containsExactly(new Reply.Answered(result(IMSI, 1)), new Reply.Answered(result(IMSI, 2)));
        }
    }

    @Test
    void neverGivesALateAnswerToALaterRequest() throws IOException {
        GsupClient client = client(Duration.ofSeconds(2));
        try (TestSocket hlr = greet()) {
            assertThat(get(client.ask(REQUEST))).isEqualTo(new Reply.Unavailable("it did not answer within 2000 ms"));
            CompletableFuture<Reply> later = client.ask(RESYNC);
            assertThat(readFrame(hlr)).isEqualTo(frame(REQUEST));
            hlr.write(frame(result(IMSI, 1)));
            assertThat(readFrame(hlr)).isEqualTo(frame(RESYNC));
            hlr.write(frame(result(IMSI, 2)));
            assertThat(get(later)).isEqualTo(new Reply.Answered(result(IMSI, 2)));
        }
    }

    @Test
    void replacesAConnectionThatNeverAnswers() throws IOException {
        GsupClient client = client(Duration.ofMillis(200));
        try (TestSocket hlr = greet()) {
            assertThat(get(client.ask(REQUEST))).isInstanceOf(Reply.Unavailable.class);
            assertThat(hlr.readToEnd()).isEqualTo(frame(REQUEST));
        }
        greet().close();
    }

    @Test
    void asksAgainOnTheNextConnection() throws IOException {
        CompletableFuture<Reply> reply = client(LONG).ask(REQUEST);
        try (TestSocket hlr = greet()) {
            readFrame(hlr);
        }
        try (TestSocket hlr = greet()) {
            assertThat(readFrame(hlr)).isEqualTo(frame(REQUEST));
            hlr.write(frame(result(IMSI, 1)));
            assertThat(get(reply)).isEqualTo(new Reply.Answered(result(IMSI, 1)));
        }
    }

    @Test
    void usesAnHlrThatNeverGreetsAndReportsItsDamagedAnswer() throws IOException {
        CompletableFuture<Reply> reply = client(LONG).ask(REQUEST);
        try (TestSocket hlr = TestSocket.accept(listener)) {
            assertThat(readFrame(hlr)).isEqualTo(frame(REQUEST));
            hlr.write(Octets.fromHex("0011ee050a010800010100000000f103032001ff"));
            assertThat(get(reply)).isEqualTo(new Reply.Garbled("RAND must be 16 bytes, not 1"));
        }
    }

    @Test
    void answersACancellationWithItsOutcome() throws IOException {
        client(LONG);
        try (TestSocket hlr = greet()) {
            for (Imsi imsi : List.of(IMSI, new Imsi("001010000000002"))) {
                hlr.write(frame(new GsupMessage.CancelRequest(imsi)));
                assertThat(readFrame(hlr)).isEqualTo(frame(new GsupMessage.CancelAnswer(imsi, imsi.equals(IMSI))));
            }
        }
    }

    private GsupClient client(Duration timeout) {
        return new GsupClient(
                loop,
                TestSocket.endpoint(listener),
                "aaa-1",
                timeout,
                imsi -> CompletableFuture.completedFuture(imsi.equals(IMSI)));
    }

    private TestSocket greet() throws IOException {
        TestSocket hlr = TestSocket.accept(listener);
        hlr.write(IpaFrame.IDENTITY_REQUEST.encode());
        assertThat(readFrame(hlr).latin1()).contains("aaa-1\0");
        return hlr;
    }
}
