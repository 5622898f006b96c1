package dev.quintet.peer.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The generator against servers that misbehave. */
class GeneratorTest {
    private static final SharedSecret SECRET = new SharedSecret(new Secret(Octets.utf8("secret")));
    private static final Duration PATIENT = Duration.ofSeconds(60);
    private static final Duration HASTY = Duration.ofMillis(200);

    private final List<RadiusPacket> requests = new CopyOnWriteArrayList<>();
    private final Set<Integer> sourcePorts = ConcurrentHashMap.newKeySet();

    @Test
    void spreadsItsCountOverThePortsAndDevices() throws IOException {
        LoadResult result = run(Pace.closedLoop(8, 50), PATIENT, GeneratorTest::reject);

        assertThat(result.failures())
                .extracting(LoadResult.Failure::cause, LoadResult.Failure::count)
                .containsExactly(tuple("server-refused", 50L));
        assertThat(sourcePorts).hasSize(3);
        assertThat(requests.stream()
                        .map(request -> request.find(RadiusAttribute.USER_NAME))
                        .distinct())
                .hasSize(50);
        assertThat(requests.stream()
                        .map(request -> request.find(RadiusAttribute.CALLING_STATION_ID))
                        .distinct())
                .hasSize(50);
    }

    @Test
    void primingIsNotCounted() throws IOException {
        LoadResult result =
                run(new Pace(8, true, Duration.ZERO, Pace.closedLoop(8, 5).steps(), 5), PATIENT, GeneratorTest::reject);

        assertThat(result.failed()).isEqualTo(5);
        assertThat(Set.copyOf(requests)).hasSize(55);
    }

    @Test
    void sendsALostRequestAgainUnchanged() throws IOException {
        LoadResult result =
                run(Pace.closedLoop(1, 1), PATIENT, request -> requests.size() == 1 ? List.of() : reject(request));

        assertThat(requests.get(1)).isEqualTo(requests.get(0));
        assertThat(result.retransmissions()).isPositive();
        assertThat(result.failures()).extracting(LoadResult.Failure::cause).containsExactly("server-refused");
    }

    @Test
    void passesOverGarbageAndForgeries() throws IOException {
        SharedSecret other = new SharedSecret(new Secret(Octets.utf8("other")));
        LoadResult result = run(
                Pace.closedLoop(1, 1),
                PATIENT,
                request -> List.of(
                        Octets.of(1, 2, 3),
                        other.reply(request, RadiusPacket.ACCESS_ACCEPT, List.of())
                                .encode(),
                        reject(request).get(0)));

        assertThat(result.strayReplies()).isEqualTo(2);
        assertThat(result.failures()).extracting(LoadResult.Failure::cause).containsExactly("server-refused");
    }

    @Test
    void anAcceptWithoutAuthenticationIsAFailure() throws IOException {
        LoadResult result = run(
                Pace.closedLoop(2, 4),
                PATIENT,
                request -> List.of(SECRET.reply(request, RadiusPacket.ACCESS_ACCEPT, List.of())
                        .encode()));

        assertThat(result.accepted()).isZero();
        assertThat(result.failures()).extracting(LoadResult.Failure::cause).containsExactly("protocol-error");
    }

    @Test
    void givesUpOnAServerThatNeverAnswersEvenInTheWarmUp() throws IOException {
        LoadResult result = run(
                new Pace(4, false, Duration.ofHours(1), Pace.closedLoop(4, 1).steps(), 1), HASTY, request -> List.of());

        assertThat(result.answered()).isFalse();
        assertThat(result.failures().get(0).explanation()).contains("it stayed silent");
        assertThat(requests).hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void accountsForEveryArrivalThatASilentServerHeldUp() throws IOException {
        Octets identityRequest =
                EapPacket.request(1, EapPacket.IDENTITY, Octets.EMPTY).encode();
        Pace pace = new Pace(2, false, Duration.ZERO, List.of(new Pace.Step(100, Pace.LONGEST)), 60);
        LoadResult result = run(
                pace,
                Duration.ofMillis(1500),
                request -> requests.size() > 1
                        ? List.of()
                        : List.of(SECRET.reply(
                                        request,
                                        RadiusPacket.ACCESS_CHALLENGE,
                                        RadiusAttribute.eapMessage(identityRequest))
                                .encode()));

        assertThat(result.failed()).isEqualTo(60);
        assertThat(result.failures())
                .extracting(LoadResult.Failure::cause)
                .containsExactly("not-started", "no-answer", "stalled");
    }

    @Test
    void latencyRunsFromTheIntendedStartAndLateAcceptsAddNothingToTheRate() {
        Devices devices = new Devices(
                DeviceTest.fleet(1),
                Mix.evenly(List.of(EapMethod.AKA), 0),
                SECRET,
                Randomness.secure(),
                new Observer() {});
        Tally tally = new Tally(0, TimeUnit.SECONDS.toNanos(2));
        for (int millis = 1; millis <= 100; millis++) {
            tally.add(
                    devices.begin(EapMethod.AKA, false, TimeUnit.MILLISECONDS.toNanos(1950), true),
                    new Verdict.Accepted(),
                    TimeUnit.MILLISECONDS.toNanos(1950 + millis));
        }
        LoadResult result = tally.result(TimeUnit.SECONDS.toNanos(3), true, false);

        assertThat(result.accepted()).isEqualTo(100);
        assertThat(result.perSecond()).isEqualTo(25);
        assertThat(result.latencyMillis().p50()).isBetween(50.0, 50.1);
        assertThat(result.latencyMillis().p99()).isBetween(99.0, 99.1);
    }

    private static List<Octets> reject(RadiusPacket request) {
        return List.of(
                SECRET.reply(request, RadiusPacket.ACCESS_REJECT, List.of()).encode());
    }

    private LoadResult run(Pace pace, Duration timeout, Function<RadiusPacket, List<Octets>> script)
            throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            new Thread(() -> serve(socket, script)).start();
            Target target = new Target((InetSocketAddress) socket.getLocalSocketAddress(), SECRET, timeout, 3);
            return new Generator(
                            target,
                            DeviceTest.fleet(50),
                            Mix.evenly(List.of(EapMethod.AKA), 0),
                            pace,
                            new Observer() {})
                    .run();
        }
    }

    private void serve(DatagramSocket socket, Function<RadiusPacket, List<Octets>> script) {
        try {
            while (!socket.isClosed()) {
                DatagramPacket datagram = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
                socket.receive(datagram);
                RadiusPacket request = RadiusPacket.parse(Octets.copyOf(datagram.getData()))
                        .toOptional()
                        .orElseThrow();
                requests.add(request);
                sourcePorts.add(datagram.getPort());
                for (Octets reply : script.apply(request)) {
                    socket.send(new DatagramPacket(reply.toArray(), reply.size(), datagram.getSocketAddress()));
                }
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
