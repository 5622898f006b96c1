package dev.quintet.server.vectors;

import static dev.quintet.server.vectors.Vectors.IMSI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Resync;
import dev.quintet.server.TestSettings;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.conversation.Failure;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.DiameterServer;
import dev.quintet.wire.diameter.LocalNode;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;

/** Against an HSS that says what the test has queued. */
class SwxVectorsTest {
    private final EventLoop loop = EventLoops.start("test");
    private final Queue<Response> script = new ConcurrentLinkedQueue<>();
    private final List<Avps> requests = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Imsi> revoked = new LinkedBlockingQueue<>();
    private final DiameterServer hss;
    private final VectorSource vectors;

    SwxVectorsTest() throws IOException {
        hss = new DiameterServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                Admission.LOOPBACK,
                new LocalNode(new Node("hss.test", "test"), Duration.ofSeconds(30), Randomness.secure()),
                (command, request) -> {
                    requests.add(request);
                    return CompletableFuture.completedFuture(script.remove());
                });
        vectors = new Connector(
                        loop,
                        new LocalHlr(hss.address()),
                        new DefaultSslBundleRegistry(),
                        imsi -> CompletableFuture.completedFuture(revoked.add(imsi)),
                        Randomness.secure())
                .connect(TestSettings.of(
                                "vectors.url=diameter://" + Addresses.format(hss.address()), "vectors.timeout=30s")
                        .vectors());
    }

    @AfterEach
    void stop() {
        vectors.close();
        EventLoops.stop(loop);
        hss.close();
    }

    @Test
    void makesTripletsFromQuintets() throws AvpException {
        script.add(quintet());

        assertThat(vectors.fetch(new Action.FetchTriplets(IMSI, 3)).join())
                .isEqualTo(new Event.TripletsIssued(List.of(Vectors.TRIPLET)));
        assertThat(MultimediaAuth.read(requests.get(0)))
                .contains(new MultimediaAuth(IMSI, 3, Octets.EMPTY, Optional.empty()));
    }

    @Test
    void takesASubscriberOverFromAnotherServer() {
        script.addAll(List.of(Response.of(Result.IDENTITY_ALREADY_REGISTERED), quintet()));

        assertThat(vectors.fetch(Vectors.aka(false)).join()).isEqualTo(new Event.QuintetIssued(Vectors.QUINTET));
        assertThat(requests)
                .map(request -> request.has(AvpType.AAA_FAILURE_INDICATION))
                .containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource({
        "5001, true, false, UNKNOWN_SUBSCRIBER",
        "5001, false, false, HLR_UNAVAILABLE",
        "5003, false, false, BARRED",
        "5450, true, false, NOT_SUBSCRIBED",
        "5451, true, false, NOT_SUBSCRIBED",
        "5452, true, true, NOT_SUBSCRIBED",
        "5004, true, false, NOT_SUBSCRIBED",
        "5420, true, false, NOT_SUBSCRIBED",
        "5006, true, false, BAD_VECTOR",
        "5006, true, true, RESYNC_FAILED",
        "2001, false, false, BAD_VECTOR",
        "4001, false, true, RESYNC_FAILED",
        "5012, false, true, RESYNC_FAILED",
        "5012, false, false, HLR_UNAVAILABLE",
        "3004, false, true, HLR_UNAVAILABLE",
        "3002, false, true, HLR_UNAVAILABLE"
    })
    void givesEachResultItsCause(int code, boolean experimental, boolean resync, Cause cause) {
        script.add(Response.refusal(new Result(code, experimental), "two\nlines"));

        Failure failure = Vectors.failure(vectors.fetch(Vectors.aka(resync)));

        assertThat(failure.cause()).isEqualTo(cause);
        assertThat(failure.explanation()).hasLineCount(1);
    }

    @Test
    void asksAnHssWithoutAkaPrimeForPlainKeys() throws AvpException {
        Optional<Resync> resync = Optional.of(Vectors.RESYNC);
        script.addAll(List.of(Response.of(Result.AUTH_SCHEME_NOT_SUPPORTED), quintet()));

        assertThat(vectors.fetch(new Action.FetchQuintet(IMSI, Octets.utf8("WLAN"), resync))
                        .join())
                .isEqualTo(new Event.QuintetIssued(Vectors.QUINTET));
        assertThat(MultimediaAuth.read(requests.get(0)))
                .contains(new MultimediaAuth(IMSI, 1, Octets.utf8("WLAN"), resync));
        assertThat(MultimediaAuth.read(requests.get(1))).contains(new MultimediaAuth(IMSI, 1, Octets.EMPTY, resync));
    }

    @Test
    void namesTheAvpThatTheHssRefused() {
        script.add(Response.of(Result.MISSING_AVP, AvpType.FAILED_AVP.group(AvpType.VISITED_NETWORK_IDENTIFIER.of(0))));

        assertThat(Vectors.failure(vectors.fetch(Vectors.aka(false))).explanation())
                .contains("DIAMETER_MISSING_AVP (5005), because of AVP 600.");
    }

    @Test
    void theAccessFlagDecides() throws AvpException {
        script.add(Response.of(Result.SUCCESS, Swx.profile(false, Optional.of("4912345"))));
        script.add(Response.of(Result.SUCCESS, Swx.profile(true, Optional.empty())));

        assertThat(authorise(false).join()).isEqualTo(new Event.Authorised());
        assertThat(Vectors.failure(authorise(true)).cause()).isEqualTo(Cause.NOT_SUBSCRIBED);
        assertThat(requests.get(0).number(AvpType.SERVER_ASSIGNMENT_TYPE)).isEqualTo(Swx.REGISTRATION);
        assertThat(requests.get(1).number(AvpType.SERVER_ASSIGNMENT_TYPE)).isEqualTo(Swx.AAA_USER_DATA_REQUEST);
    }

    @Test
    void aFastAuthenticationNeedsARegistrationByAnyReplica() {
        script.addAll(
                List.of(Response.of(Result.IDENTITY_ALREADY_REGISTERED), Response.of(Result.IDENTITY_NOT_REGISTERED)));

        assertThat(authorise(true).join()).isEqualTo(new Event.Authorised());
        assertThat(Vectors.failure(authorise(true)).cause()).isEqualTo(Cause.BAD_IDENTITY);
        assertThat(revoked).containsExactly(IMSI);
    }

    @Test
    void aTerminationOrABarringProfileEndsFastReauthentication() throws InterruptedException {
        Imsi barred = new Imsi("001010000000002");
        script.add(Response.of(Result.SUCCESS));
        authorise(false).join();

        hss.broadcast(Swx.PUSH_PROFILE, List.of(Swx.user(IMSI), Swx.profile(false, Optional.empty())));
        hss.broadcast(Swx.PUSH_PROFILE, List.of(Swx.user(barred), Swx.profile(true, Optional.empty())));
        hss.broadcast(Swx.REGISTRATION_TERMINATION, Swx.termination(IMSI));

        assertThat(revoked.poll(30, TimeUnit.SECONDS)).isEqualTo(barred);
        assertThat(revoked.poll(30, TimeUnit.SECONDS)).isEqualTo(IMSI);
    }

    private CompletableFuture<Event> authorise(boolean fast) {
        return vectors.authorise(new Action.Authorise(IMSI, fast));
    }

    private static Response quintet() {
        return new MultimediaAuth(IMSI, 1, Octets.EMPTY, Optional.empty()).answer(List.of(Vectors.QUINTET));
    }
}
