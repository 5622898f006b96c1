package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.load.Fleet;
import dev.quintet.peer.load.Generator;
import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Mix;
import dev.quintet.peer.load.Observer;
import dev.quintet.peer.load.Pace;
import dev.quintet.peer.load.Target;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The load generator against the lab and hostapd. */
class LoadIT {
    private static final int SUBSCRIBERS = 12;
    private static final AtomicInteger ranges = new AtomicInteger();
    private static final SharedSecret SECRET = new SharedSecret(new Secret(Octets.utf8(Cli.SECRET)));

    private final Service lab = Service.sharedLab();
    private final String first = newRange();

    @Test
    void runsTheMixAgainstHostapd() throws IOException {
        Path page = Scratch.folder().resolve("load.html");
        try (Hostapd hostapd = new Hostapd(lab)) {
            JsonNode report = load(
                            hostapd.radius(),
                            "--method",
                            "sim,aka,aka-prime",
                            "--weights",
                            "1,2,1",
                            "--fast",
                            50,
                            "--prime",
                            "--count",
                            80,
                            "--in-flight",
                            4,
                            "--json",
                            "--html",
                            page)
                    .finish()
                    .expect(0)
                    .json();

            assertThat(report.path("kinds")
                            .valueStream()
                            .map(kind -> kind.path("method").asString() + " "
                                    + kind.path("kind").asString() + " " + kind.path("accepted")))
                    .containsExactly(
                            "sim full 10",
                            "aka full 20",
                            "aka-prime full 10",
                            "sim fast 10",
                            "aka fast 20",
                            "aka-prime fast 10");
            assertThat(Files.readString(page))
                    .contains("Passed", "<svg", "EAP-AKA' fast")
                    .doesNotContain(Cli.K, Cli.OPC, Cli.SECRET);
        }
    }

    @Test
    void aMissedThresholdIsExit1() {
        Program.Result result = load(
                        lab.radius(),
                        "--method",
                        "aka",
                        "--rate",
                        10,
                        "--duration",
                        1,
                        "--warm-up",
                        1,
                        "--min-rate",
                        50)
                .finish()
                .expect(1);

        assertThat(result.out()).contains("10 in 1 s", "FAIL --min-rate", "ok   --max-failures");
        assertThat(result.err()).contains("accepted/s");
    }

    @Test
    void silenceIsExit3() throws IOException {
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Program load =
                    load("127.0.0.1:" + silent.getLocalPort(), "--method", "aka", "--duration", 3600, "--timeout", 1);

            assertThat(load.finish().expect(3).err()).contains("No answer from 127.0.0.1:");
        }
    }

    @Test
    void aSignalEndsTheRunWithAReport() {
        Program load = load(lab.radius(), "--method", "sim", "--rate", 20, "--duration", 3600)
                .awaitOutput("running");
        load.close();

        assertThat(load.output()).contains("On the wire", "Interrupted.");
    }

    @Test
    void anObserverSeesRisingSqnsAndEveryConfirmedIdentity() throws IOException {
        Map<Imsi, List<Long>> sqns = new HashMap<>();
        Set<Nai> pseudonyms = new HashSet<>();
        LoadResult result = generate(lab.radiusPort, new Sqn(0x1000000), new Observer() {
            @Override
            public void challenged(Imsi imsi, Sqn sqn) {
                sqns.computeIfAbsent(imsi, unused -> new ArrayList<>()).add(sqn.value());
            }

            @Override
            public void finished(Imsi imsi, EapMethod method, Verdict verdict, PeerMemory memory) {
                memory.pseudonym().ifPresent(pseudonyms::add);
            }
        });

        assertThat(result.accepted()).isEqualTo(60);
        assertThat(result.resynchronisations()).isEqualTo(SUBSCRIBERS);
        assertThat(pseudonyms).hasSize(60);
        assertThat(sqns.values())
                .hasSize(SUBSCRIBERS)
                .allSatisfy(seen -> assertThat(seen).isSorted().doesNotHaveDuplicates());
    }

    @Test
    void everyWrongMskIsCaught() throws IOException {
        try (DatagramSocket proxy = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                RadiusTransport upstream = new RadiusTransport(
                        loopback(lab.radiusPort), SECRET, Duration.ofSeconds(60), Randomness.secure())) {
            new Thread(() -> relayUnderOtherAuthenticators(proxy, upstream)).start();
            LoadResult result = generate(proxy.getLocalPort(), Sqn.ZERO, new Observer() {});

            assertThat(result.failures()).singleElement().satisfies(failure -> {
                assertThat(failure.cause()).isEqualTo("key-mismatch");
                assertThat(failure.count()).isEqualTo(60);
            });
        }
    }

    /** A proxy that forgets to encrypt the MPPE keys anew. */
    private static void relayUnderOtherAuthenticators(DatagramSocket proxy, RadiusTransport upstream) {
        Map<RadiusPacket, RadiusPacket> replies = new HashMap<>();
        try {
            while (!proxy.isClosed()) {
                DatagramPacket datagram = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
                proxy.receive(datagram);
                RadiusPacket request = RadiusPacket.parse(Octets.copyOf(datagram.getData()))
                        .toOptional()
                        .orElseThrow();
                RadiusPacket reply = replies.computeIfAbsent(
                        request,
                        unused -> Scratch.unchecked(
                                () -> upstream.exchange(unsigned(request)).reply()));
                byte[] bytes = SECRET.reply(request, reply.code(), unsigned(reply))
                        .encode()
                        .toArray();
                proxy.send(new DatagramPacket(bytes, bytes.length, datagram.getSocketAddress()));
            }
        } catch (IOException e) {
            assertThat(proxy.isClosed()).as(e.toString()).isTrue();
        }
    }

    private static List<RadiusAttribute> unsigned(RadiusPacket packet) {
        return packet.attributes().stream()
                .filter(attribute -> attribute.type() != RadiusAttribute.MESSAGE_AUTHENTICATOR)
                .toList();
    }

    private LoadResult generate(int port, Sqn sqn, Observer observer) throws IOException {
        List<EapMethod> methods = List.of(EapMethod.AKA);
        Fleet fleet = new Fleet(
                PeerSettings.of(methods, new Imsi(first), ""),
                SUBSCRIBERS,
                Credentials.of(new Milenage(Secret.fromHex(Cli.K), Secret.fromHex(Cli.OPC))),
                sqn);
        return new Generator(
                        new Target(loopback(port), SECRET, Duration.ofSeconds(60), 2),
                        fleet,
                        Mix.evenly(methods, 0),
                        Pace.closedLoop(8, 60),
                        observer)
                .run();
    }

    private static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    private Program load(String server, Object... flags) {
        return Cli.start(
                Map.of(), "load", "--server", server, Cli.keys(first), "--subscribers", SUBSCRIBERS, List.of(flags));
    }

    private String newRange() {
        String imsi = "001017%06d000".formatted(ranges.incrementAndGet());
        String body = "{\"imsi\": \"%s\", \"k\": \"%s\", \"opc\": \"%s\", \"count\": %d}"
                .formatted(imsi, Cli.K, Cli.OPC, SUBSCRIBERS);
        assertThat(lab.call("POST", "/api/v1/subscribers", body).statusCode()).isEqualTo(201);
        return imsi;
    }
}
