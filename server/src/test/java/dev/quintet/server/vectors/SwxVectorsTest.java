package dev.quintet.server.vectors;

import static dev.quintet.server.vectors.Vectors.IMSI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Resync;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestSettings;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;

/** Against an HSS that says what the test has queued. */
class SwxVectorsTest {
    private final EventLoop loop = EventLoops.start("test");
    private final Queue<Response> script = new ConcurrentLinkedQueue<>();
    private final List<Avps> requests = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Imsi> revoked = new LinkedBlockingQueue<>();
    private final DiameterServer hss;
    private final OriginHosts hosts = new OriginHosts(TestDatabase.get());
    private final List<VectorSource> connected = new ArrayList<>();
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
        vectors = connect();
    }

    @AfterEach
    void stop() {
        connected.forEach(VectorSource::close);
        EventLoops.stop(loop);
        hss.close();
        hosts.close();
    }

    @Test
    void makesTripletsFromQuintets() throws AvpException {
        script.add(quintet());

        assertThat(vectors.fetch(new Action.FetchTriplets(IMSI, 3)).join())
                .isEqualTo(new Event.TripletsIssued(List.of(Vectors.TRIPLET)));
        assertThat(MultimediaAuth.read(requests.get(0)))
                .contains(new MultimediaAuth(IMSI, 3, Octets.EMPTY, Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource({
        "aaa.operator.example, the AAA server aaa.operator.example",
        "quintet-0123456789ab.aaa.quintet.test, quintet-0123456789ab",
        "quintet-01234567.aaa.quintet.test, quintet-01234567",
        "'two\nlines', lines",
        "'', does not name"
    })
    void leavesAStrangersSubscriberAloneAndNamesTheStranger(String server, String named) {
        script.add(registeredTo(server));

        Failure failure = Vectors.failure(vectors.fetch(Vectors.aka(false)));

        assertThat(failure.cause()).isEqualTo(Cause.HLR_REFUSED);
        assertThat(failure.explanation()).hasLineCount(1).contains(named, "quintet.vectors.diameter.take-over=true");
        assertThat(sent()).containsExactly(ownName());
    }

    @Test
    void takesASubscriberOverWhenAllowedToButNeverPosesAsTheStranger() {
        VectorSource bold = connect("vectors.diameter.take-over=true");
        Response stranger = registeredTo("aaa.operator.example");
        script.addAll(List.of(stranger, quintet(), stranger, stranger));

        assertThat(bold.fetch(Vectors.aka(false)).join()).isEqualTo(new Event.QuintetIssued(Vectors.QUINTET));
        assertThat(Vectors.failure(bold.fetch(Vectors.aka(false))).explanation())
                .contains("aaa.operator.example", "did not honour the take-over");
        assertThat(sent()).containsExactly(ownName(), ownName() + " takes over", ownName(), ownName() + " takes over");
    }

    @Test
    void takesOverFromAReplicaAndUsesItsNameWhereThatCannotBeDone() {
        connect("vectors.diameter.origin-host=Second.lab.example");
        Response replica = registeredTo("second.Lab.example");
        script.addAll(List.of(replica, replica, quintet(), replica, Response.of(Result.SUCCESS)));

        assertThat(vectors.fetch(Vectors.aka(false)).join()).isEqualTo(new Event.QuintetIssued(Vectors.QUINTET));
        assertThat(authorise(false).join()).isEqualTo(new Event.Authorised());
        assertThat(sent())
                .containsExactly(
                        ownName(), ownName() + " takes over", "second.Lab.example", ownName(), "second.Lab.example");
    }

    @Test
    void withoutTheDatabaseNobodyIsDisplaced() {
        hosts.close();
        script.add(registeredTo("aaa.operator.example"));

        assertThat(Vectors.failure(vectors.fetch(Vectors.aka(false))).cause()).isEqualTo(Cause.STORE_UNAVAILABLE);
        assertThat(sent()).containsExactly(ownName());
    }

    @ParameterizedTest
    @CsvSource({
        "5001, true, false, UNKNOWN_SUBSCRIBER, does not know",
        "5001, false, true, HLR_REFUSED, the form of the request",
        "5003, false, false, BARRED, lines",
        "5450, true, false, NOT_SUBSCRIBED, 5450",
        "5451, true, false, NOT_SUBSCRIBED, 5451",
        "5452, true, true, NOT_SUBSCRIBED, 5452",
        "5004, true, false, NOT_SUBSCRIBED, 5004",
        "5420, true, false, NOT_SUBSCRIBED, 5420",
        "5005, true, true, HLR_REFUSED, take-over",
        "5006, true, false, BAD_VECTOR, no quintet",
        "5006, true, true, RESYNC_FAILED, if MAC-S is wrong",
        "4181, true, false, BAD_VECTOR, keys",
        "2001, false, false, BAD_VECTOR, damaged",
        "4001, false, true, RESYNC_FAILED, Check the card",
        "5012, false, true, RESYNC_FAILED, if MAC-S is wrong",
        "5012, false, false, HLR_UNAVAILABLE, could not serve",
        "5012, true, false, HLR_UNAVAILABLE, could not serve",
        "5999, true, false, HLR_REFUSED, 5999",
        "3004, false, true, HLR_UNAVAILABLE, overloaded",
        "3002, false, true, HLR_UNAVAILABLE, its link to the HSS",
        "3003, false, false, HLR_UNAVAILABLE, quintet.vectors.diameter.destination-realm",
        "3006, false, false, HLR_UNAVAILABLE, follows no redirects",
        "3007, false, false, HLR_UNAVAILABLE, does not serve SWx",
        "3010, false, false, HLR_UNAVAILABLE, Allow quintet-"
    })
    void givesEachResultItsCause(int code, boolean experimental, boolean resync, Cause cause, String advice) {
        script.add(Response.refusal(new Result(code, experimental), "two\nlines"));

        Failure failure = Vectors.failure(vectors.fetch(Vectors.aka(resync)));

        assertThat(failure.cause()).isEqualTo(cause);
        assertThat(failure.explanation()).hasLineCount(1).contains(advice);
    }

    @ParameterizedTest
    @ValueSource(ints = {5006, 5012})
    void asksAnHssWithoutAkaPrimeForPlainKeys(int refusal) throws AvpException {
        Optional<Resync> resync = Optional.of(Vectors.RESYNC);
        script.addAll(List.of(Response.of(new Result(refusal, true)), quintet()));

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

    @ParameterizedTest
    @CsvSource({
        "5003, true, BAD_IDENTITY, full authentication",
        "5012, true, HLR_UNAVAILABLE, full authentication",
        "5012, false, HLR_UNAVAILABLE, full authentication",
        "5005, true, HLR_REFUSED, took the subscriber over"
    })
    void aLostRegistrationEndsFastReauthentication(int code, boolean experimental, Cause cause, String advice) {
        script.add(Response.of(new Result(code, experimental)));

        Failure failure = Vectors.failure(authorise(true));

        assertThat(failure.cause()).isEqualTo(cause);
        assertThat(failure.explanation()).contains(advice);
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

    private VectorSource connect(String... settings) {
        Stream<String> link =
                Stream.of("vectors.url=diameter://" + Addresses.format(hss.address()), "vectors.timeout=30s");
        VectorSource source = new Connector(
                        loop,
                        new LocalHlr(hss.address()),
                        new DefaultSslBundleRegistry(),
                        imsi -> CompletableFuture.completedFuture(revoked.add(imsi)),
                        hosts,
                        Randomness.secure())
                .connect(
                        TestSettings.of(Stream.concat(link, Stream.of(settings)).toArray(String[]::new))
                                .vectors());
        connected.add(source);
        return source;
    }

    private String ownName() {
        return hosts.label() + ".aaa.quintet.test";
    }

    /** Each request's Origin-Host, and whether it has AAA-Failure-Indication. */
    private Stream<String> sent() {
        return requests.stream()
                .map(request -> request.find(AvpType.ORIGIN_HOST).orElseThrow().latin1()
                        + (request.has(AvpType.AAA_FAILURE_INDICATION) ? " takes over" : ""));
    }

    private static Response registeredTo(String server) {
        return Response.of(Result.IDENTITY_ALREADY_REGISTERED, AvpType.TGPP_AAA_SERVER_NAME.of(server));
    }

    private static Response quintet() {
        return new MultimediaAuth(IMSI, 1, Octets.EMPTY, Optional.empty()).answer(List.of(Vectors.QUINTET));
    }
}
