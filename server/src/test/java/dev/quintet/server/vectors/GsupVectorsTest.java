package dev.quintet.server.vectors;

import static dev.quintet.server.vectors.Vectors.IMSI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import dev.quintet.wire.gsup.GmmCause;
import dev.quintet.wire.gsup.GsupClient;
import dev.quintet.wire.gsup.GsupMessage;
import dev.quintet.wire.gsup.GsupServer;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GsupVectorsTest {
    private final EventLoop loop = EventLoops.start("test");
    private final List<GsupMessage.AuthInfoRequest> requests = new CopyOnWriteArrayList<>();
    private final CompletableFuture<GsupMessage.AuthInfoAnswer> answer = new CompletableFuture<>();
    private final GsupServer hlr;

    GsupVectorsTest() throws IOException {
        hlr = new GsupServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Admission.LOOPBACK, (client, request) -> {
                    requests.add(request);
                    return answer;
                });
    }

    @AfterEach
    void stop() {
        EventLoops.stop(loop);
        hlr.close();
    }

    @Test
    void makesTripletsFromQuintets() {
        give(Optional.empty(), Optional.of(Vectors.QUINTET));

        assertThat(vectors().fetch(new Action.FetchTriplets(IMSI, 3)).join())
                .isEqualTo(new Event.TripletsIssued(List.of(Vectors.TRIPLET)));
        assertThat(requests).containsExactly(GsupMessage.AuthInfoRequest.triplets(IMSI, 3));
    }

    @Test
    void prefersTheHlrsOwnTriplet() {
        Triplet own = new Triplet(Vectors.RAND, Secret.fromHex("01020304"), Secret.fromHex("0102030405060708"));
        answer.complete(new GsupMessage.AuthInfoResult(
                IMSI,
                List.of(
                        new GsupMessage.Tuple(Optional.empty(), Optional.of(Vectors.QUINTET)),
                        new GsupMessage.Tuple(Optional.of(own), Optional.of(Vectors.QUINTET)))));

        assertThat(vectors().fetch(new Action.FetchTriplets(IMSI, 1)).join())
                .isEqualTo(new Event.TripletsIssued(List.of(own)));
    }

    @Test
    void asksForTheSeparationBitWithANetworkName() {
        give(Optional.empty(), Optional.of(Vectors.QUINTET));

        assertThat(vectors()
                        .fetch(new Action.FetchQuintet(IMSI, Octets.utf8("WLAN"), Optional.of(Vectors.RESYNC)))
                        .join())
                .isEqualTo(new Event.QuintetIssued(Vectors.QUINTET));
        assertThat(requests)
                .containsExactly(new GsupMessage.AuthInfoRequest(IMSI, 1, true, Optional.of(Vectors.RESYNC)));
    }

    @Test
    void aTripletDoesNotServeAka() {
        give(Optional.of(Vectors.TRIPLET), Optional.empty());

        assertThat(Vectors.failure(vectors().fetch(Vectors.aka(false))).cause()).isEqualTo(Cause.BAD_VECTOR);
    }

    @ParameterizedTest
    @CsvSource({
        "2, false, UNKNOWN_SUBSCRIBER, without keys",
        "11, false, UNKNOWN_SUBSCRIBER, does not know",
        "11, true, UNKNOWN_SUBSCRIBER, does not know",
        "2, true, RESYNC_FAILED, if MAC-S is wrong",
        "17, true, RESYNC_FAILED, if MAC-S is wrong",
        "0, true, RESYNC_FAILED, without a cause",
        "20, true, RESYNC_FAILED, its MAC-S is wrong",
        "96, true, HLR_REFUSED, the form of the request",
        "0, false, HLR_REFUSED, without a cause",
        "111, false, HLR_REFUSED, cause 111",
        "22, true, HLR_UNAVAILABLE, overloaded",
        "17, false, HLR_UNAVAILABLE, could not make a vector",
        "3, false, BARRED, Unbar",
        "8, true, BARRED, Unbar",
        "7, false, NOT_SUBSCRIBED, subscription",
        "12, false, NOT_SUBSCRIBED, subscription"
    })
    void givesEachGmmCauseItsMeaning(int code, boolean resync, Cause cause, String advice) {
        answer.complete(new GsupMessage.AuthInfoError(IMSI, new GmmCause(code)));

        Failure failure = Vectors.failure(vectors().fetch(Vectors.aka(resync)));

        assertThat(failure.cause()).isEqualTo(cause);
        assertThat(failure.explanation()).contains(advice);
    }

    @Test
    void anEmptyAnswerIsNotBlamedOnA2gKey() {
        answer.complete(new GsupMessage.AuthInfoResult(IMSI, List.of()));

        assertThat(Vectors.failure(vectors().fetch(Vectors.aka(false))).explanation())
                .contains("no vector at all");
    }

    @Test
    void noQuintetForAkaPrimeMayBeDueToTheSeparationBit() {
        answer.complete(new GsupMessage.AuthInfoResult(IMSI, List.of()));

        assertThat(Vectors.failure(
                                vectors().fetch(new Action.FetchQuintet(IMSI, Octets.utf8("WLAN"), Optional.empty())))
                        .explanation())
                .contains("separation bit")
                .doesNotContain("2G key");
    }

    @Test
    void namesTheHlrThatDoesNotAnswer() {
        Failure failure = Vectors.failure(vectors(Duration.ofMillis(100)).fetch(Vectors.aka(false)));

        assertThat(failure.cause()).isEqualTo(Cause.HLR_UNAVAILABLE);
        assertThat(failure.explanation()).contains(Addresses.format(hlr.address()));
    }

    private void give(Optional<Triplet> triplet, Optional<Quintet> quintet) {
        answer.complete(new GsupMessage.AuthInfoResult(IMSI, List.of(new GsupMessage.Tuple(triplet, quintet))));
    }

    private VectorSource vectors() {
        return vectors(Duration.ofSeconds(30));
    }

    private VectorSource vectors(Duration timeout) {
        return new GsupVectors(
                new GsupClient(
                        loop,
                        Endpoint.plain(hlr.address()),
                        "test",
                        timeout,
                        imsi -> CompletableFuture.completedFuture(true)),
                hlr.address());
    }
}
