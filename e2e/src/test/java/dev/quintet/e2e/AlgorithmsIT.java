package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.peer.terminal.SimTerminal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** A subscriber of each algorithm, in the lab's HLR and on a software card. */
class AlgorithmsIT {
    private static final String OTHER = "0123456789abcdeffedcba9876543210";
    private static final Map<String, String> MILENAGE = Map.of("k", Cli.K, "opc", Cli.OPC);
    private static final Map<String, String> TUAK =
            Map.of("algorithm", "tuak", "k", Cli.K + OTHER, "op", OTHER.repeat(2));
    private static final Map<String, String> XOR = Map.of("algorithm", "xor", "k", Cli.K);

    /** Further ahead than a new subscriber's SQN, so that the first AKA challenge draws an AUTS. */
    private static final Sqn AHEAD = new Sqn(0x16f3b3f70fc2L);

    private final Service lab = Service.sharedLab();

    static Stream<Arguments> subscribers() {
        return Stream.of(
                Arguments.of(
                        "custom constants",
                        with(
                                MILENAGE,
                                "constants",
                                String.join(",", OTHER, Cli.K, Cli.OPC, OTHER, Cli.K),
                                "rotations",
                                "3,17,42,99,127")),
                Arguments.of("SRES derivation 2", with(MILENAGE, "sresDerivation", "2", "resLength", "5")),
                Arguments.of("a 2G key", with(MILENAGE, "gsmAlgorithm", "comp128v3", "gsmK", OTHER)),
                Arguments.of("TUAK", with(TUAK, "resLength", "16", "keccakIterations", "2")),
                Arguments.of("XOR", XOR),
                Arguments.of("COMP128 v1", with(XOR, "algorithm", "comp128v1")),
                Arguments.of("COMP128 v2", with(XOR, "algorithm", "comp128v2")),
                Arguments.of("COMP128 v3", with(XOR, "algorithm", "comp128v3")),
                Arguments.of("fixed triplets", Map.of("triplets", vectors("%032x:0badcafe:%016x", 1))),
                Arguments.of("fixed quintets", Map.of("quintets", quintets())),
                Arguments.of(
                        "both fixed lists",
                        Map.of("quintets", quintets(), "triplets", vectors("%032x:0badcafe:%016x", 10))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("subscribers")
    void authenticatesWithEveryMethodThatItCan(String name, Map<String, String> fields) throws IOException {
        Imsi imsi = provision(fields);
        Credentials credentials = Credentials.parse(fields).orThrow(IllegalArgumentException::new);
        SimTerminal card = card(imsi, credentials);

        for (EapMethod method : credentials.hasQuintets() ? List.of(EapMethod.values()) : List.of(EapMethod.SIM)) {
            assertThat(authenticate(card, method)).as("%s by %s", name, method).isEqualTo(new Verdict.Accepted());
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("subscribers")
    void failsOnAPlainMilenageCardWithTheSameKey(String name, Map<String, String> fields) throws IOException {
        Verdict verdict = authenticate(card(provision(fields), Credentials.of(Phone.KEYS)), EapMethod.SIM);

        assertThat(verdict).as(name).isInstanceOf(Verdict.Failed.class);
    }

    @Test
    void theCommandsTakeAnAlgorithmsFlags() {
        List<String> flags = Program.flatten(
                "--imsi",
                Service.unusedImsi(),
                "--algorithm",
                "tuak",
                "--k",
                Cli.K + OTHER,
                "--op",
                OTHER.repeat(2),
                "--res-length",
                16);
        Cli.run("subscribers", "add", "--api", lab.api(), "--data", lab.data, flags)
                .expect(0);

        assertThat(Cli.authenticate(lab.radius(), "aka-prime", flags)).hasSize(1);
        Cli.run("load", "--server", lab.radius(), "--secret", Cli.SECRET, "--method", "sim,aka", "--count", 10, flags)
                .expect(0);
    }

    private Imsi provision(Map<String, String> fields) {
        String imsi = Service.unusedImsi();
        HttpResponse<String> reply = lab.call(
                "POST", "/api/v1/subscribers", JsonMapper.shared().writeValueAsString(with(fields, "imsi", imsi)));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        return new Imsi(imsi);
    }

    private static SimTerminal card(Imsi imsi, Credentials credentials) {
        return SimTerminal.open(
                OpenCard.of(CardProfile.of(imsi, credentials, AHEAD)).card(), Dialect.UICC, Optional.empty());
    }

    private Verdict authenticate(SimTerminal card, EapMethod method) throws IOException {
        PeerSettings settings = PeerSettings.of(List.of(method), card.imsi(), card.realm());
        EapPeer peer = new EapPeer(settings, card, PeerMemory.Store.inProcess(), Randomness.secure());
        try (RadiusTransport transport = new RadiusTransport(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), lab.radiusPort),
                RawNas.secret(Cli.SECRET),
                Duration.ofSeconds(30),
                Randomness.secure())) {
            return new Nas(transport).authenticate(Supplicant.of(peer)).verdict();
        }
    }

    private static Map<String, String> with(Map<String, String> fields, String... namesAndValues) {
        Map<String, String> all = new HashMap<>(fields);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            all.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return all;
    }

    /** Their AMF has the separation bit. */
    private static String quintets() {
        return vectors("%032x:0000000000208000%016x:0badcafe0a:" + Cli.K + ":" + OTHER, 1);
    }

    private static String vectors(String format, int first) {
        return IntStream.range(first, first + 3)
                .mapToObj(i -> format.formatted(i, i))
                .collect(Collectors.joining(","));
    }
}
