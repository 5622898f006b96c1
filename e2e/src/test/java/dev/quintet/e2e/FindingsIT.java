package dev.quintet.e2e;

import static dev.quintet.core.eap.EapMethod.AKA;
import static dev.quintet.core.eap.EapMethod.AKA_PRIME;
import static dev.quintet.core.eap.EapMethod.SIM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Capture;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EapolTest;
import dev.quintet.e2e.rig.FaultyProxy;
import dev.quintet.e2e.rig.FreeRadius;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code quintet explain} on tshark's captures of eapol_test against hostapd and FreeRADIUS. */
class FindingsIT {
    private static final Milenage KEYS = new Milenage(Secret.fromHex(Cli.K), Secret.fromHex(Cli.OPC));
    private static final Map<String, String> RIGHT = Map.of("k", Cli.K, "opc", Cli.OPC);
    private static final Map<String, String> OTHER = Map.of("k", "01".repeat(16), "opc", Cli.OPC);
    private static final List<String> ALL_SECRETS = List.of("--secret", Cli.SECRET, "--k", Cli.K, "--opc", Cli.OPC);

    private static Pcscd pcscd;
    private static Socket slot;
    private static volatile SoftwareCard card;

    private final Service hlr = Service.sharedLab();

    @BeforeAll
    static void startPcscd() {
        pcscd = new Pcscd();
        useCard(Service.unusedImsi(), RIGHT, 0);
        slot = pcscd.insert(SoftwareCard.ATR, command -> card.transmit(command), () -> card.reset());
    }

    @AfterAll
    static void stopPcscd() throws IOException {
        if (slot != null) {
            slot.close();
        }
        if (pcscd != null) {
            pcscd.close();
        }
    }

    @Test
    void cleanRunsAgainstHostapdHaveNoFinding() {
        try (Hostapd fast = new Hostapd(hlr, "eap_sim_aka_result_ind=1");
                Hostapd pseudonyms = new Hostapd(hlr, "eap_sim_id=1");
                Capture capture = capture(port(fast.radius()), port(pseudonyms.radius()))) {
            String imsi = subscriber(RIGHT, RIGHT, 0);
            for (EapMethod method : EapMethod.values()) {
                EapolTest.run(pcscd, port(fast.radius()), method, 2, "phase1=\"result_ind=1\"")
                        .expect(0);
                EapolTest.run(pcscd, port(pseudonyms.radius()), method, 1).expect(0);
            }
            capture.finish();
            List<String> secrets = List.of(
                    "--secret",
                    Cli.SECRET,
                    "--keys",
                    Scratch.file("milenage_db", String.join(" ", imsi, Cli.K, Cli.OPC, "8000", "000000000000"))
                            .toString());

            List<JsonNode> items = explain(capture, 0, secrets);

            assertThat(String.join(", ", Cli.kinds(items)))
                    .isEqualTo("full 1, fast 5, fast 5, full 1, full 3, full 0, fast 4, fast 4, full 0, full 2, "
                            + "full 6, fast 8, fast 8, full 6, full 7");
            assertThat(items).allSatisfy(item -> {
                assertThat(outcome(item)).isEqualTo("accept");
                assertThat(item.path("imsi").asString()).isEqualTo(imsi);
                assertThat(item.path("notes").toString()).doesNotContain("checked");
            });
            assertThat(Cli.run("explain", capture.file(), secrets).expect(0).out())
                    .contains("AT_NEXT_PSEUDONYM", "AT_NEXT_REAUTH_ID", "AT_COUNTER")
                    .doesNotContain(Cli.K, Cli.OPC, Cli.SECRET);
            assertThat(explain(capture, 1, List.of("--secret", "mistyped")))
                    .allMatch(item -> outcome(item).equals("accept wrong-secret"));
            assertThat(explain(capture, 1, List.of("--k", Cli.K, "--op", Cli.OPC)))
                    .filteredOn(item -> item.path("kind").asString().equals("full"))
                    .hasSize(9)
                    .allMatch(item -> outcome(item).equals("accept op-as-opc"));
        }
    }

    @Test
    void wrongKeysAndVectorsAtHostapd() {
        try (Hostapd hostapd = new Hostapd(hlr);
                Capture capture = capture(port(hostapd.radius()))) {
            List<String> expected = new ArrayList<>();
            Planter planter = (method, ofHlr, ofCard, sqn, outcome) -> {
                subscriber(ofHlr, ofCard, sqn);
                EapolTest.run(pcscd, port(hostapd.radius()), method, 0);
                expected.add(outcome);
            };
            Map<String, String> shortRes = Map.of("k", Cli.K, "opc", Cli.OPC, "resLength", "4");
            Map<String, String> otherSres = Map.of("k", Cli.K, "opc", Cli.OPC, "sresDerivation", "2");
            planter.run(AKA, Map.of("k", Cli.K, "op", Cli.OPC), RIGHT, 0, "reject op-as-opc");
            planter.run(SIM, Map.of("k", Cli.OPC, "opc", Cli.K), RIGHT, 0, "reject k-opc-swapped");
            planter.run(AKA_PRIME, OTHER, RIGHT, 0, "reject wrong-key");
            planter.run(AKA, RIGHT, OTHER, 0, "reject wrong-key");
            planter.run(AKA_PRIME, RIGHT, RIGHT, 0x16f3b3f70fc2L, "accept sqn-behind");
            planter.run(AKA, RIGHT, shortRes, 0, "reject res-mismatch");
            planter.run(AKA, shortRes, RIGHT, 0, "reject res-mismatch");
            planter.run(SIM, otherSres, RIGHT, 0, "reject res-mismatch");
            planter.run(AKA_PRIME, boundQuintet("WLAN"), RIGHT, 0, "reject keys-transformed-twice");
            capture.finish();

            List<JsonNode> items = explain(capture, 1, ALL_SECRETS);

            assertThat(items).map(FindingsIT::outcome).isEqualTo(expected);
            assertThat(sentence(items.get(4))).contains("the card's 16f3b3f70fc2");
            assertThat(sentence(items.get(5))).startsWith("The peer's RES has 4 bytes");
            assertThat(sentence(items.get(6))).contains("The server expects another RES");
            List<JsonNode> keyless = explain(capture, 1, List.of());
            assertThat(outcome(keyless.get(4))).isEqualTo("accept sqn-behind");
            assertThat(keyless)
                    .filteredOn(item -> outcome(item).equals("reject"))
                    .hasSize(expected.size() - 1)
                    .allMatch(item -> item.path("notes").toString().contains("--keys FILE"));
        }
    }

    @Test
    void faultsOnTheWayToHostapd() {
        try (Hostapd hostapd = new Hostapd(hlr);
                FaultyProxy proxy = new FaultyProxy(port(hostapd.radius()));
                Capture capture = capture(proxy.port)) {
            String imsi = subscriber(RIGHT, RIGHT, 0);
            proxy.toServer = on(
                    Subtype.SIM_START,
                    start -> Forgery.of(start)
                            .with(AttributeType.AT_IDENTITY.of(Octets.utf8("1" + imsi)))
                            .build(Optional.empty(), Octets.EMPTY));
            run(proxy, SIM, "identity=\"1" + imsi + "@example.org\"");
            proxy.toPeer = on(Subtype.AKA_CHALLENGE, challenge -> withData(challenge, Forgery::flipLastBit));
            run(proxy, AKA_PRIME);
            proxy.toPeer = on(
                    Subtype.AKA_CHALLENGE,
                    challenge -> withData(challenge, data -> Octets.concat(data, Octets.of(99, 1, 0, 0))));
            run(proxy, AKA);
            proxy.msk = key -> Octets.concat(key.from(32), key.slice(0, 32));
            run(proxy, AKA);
            proxy.answer = request -> Optional.of(request)
                    .filter(offer -> offer.type() == AKA_PRIME.type())
                    .map(offer -> EapPacket.response(offer.identifier(), EapPacket.NAK, Octets.of(AKA.type())));
            run(
                    proxy,
                    AKA,
                    "eap=AKA' AKA",
                    "identity=\"0" + imsi + "\"",
                    "anonymous_identity=\"anonymous@example.org\"");
            capture.finish();

            List<JsonNode> items = explain(capture, 1, ALL_SECRETS);

            assertThat(items)
                    .map(FindingsIT::outcome)
                    .containsExactly(
                            "reject other-identity",
                            "reject mac-mismatch",
                            "reject malformed",
                            "accept mppe-mismatch",
                            "reject bidding-down");
            assertThat(sentence(items.get(0)))
                    .contains("\"1" + imsi + "\", and not from \"1" + imsi + "@example.org\"");
            assertThat(sentence(items.get(1))).startsWith("The server's AT_MAC");
            assertThat(explain(capture, 1, List.of()))
                    .map(FindingsIT::outcome)
                    .containsExactly("reject", "reject", "reject malformed", "accept", "reject bidding-down");
        }
    }

    @Test
    void freeRadiusCleanAndWithFaults() {
        String imsi = Service.unusedImsi();
        String identity = "identity=\"1" + imsi + "@example.org\"";
        try (FreeRadius server = new FreeRadius("1" + imsi + "@example.org");
                Capture capture = capture(port(server.radius()))) {
            int port = port(server.radius());
            useCard(imsi, RIGHT, 0);
            EapolTest.run(pcscd, port, SIM, 0, identity).expect(0);
            useCard(imsi, Map.of("k", Cli.K, "opc", Cli.OPC, "sresDerivation", "2"), 0);
            EapolTest.run(pcscd, port, SIM, 0, identity);
            useCard(imsi, Map.of("k", Cli.K, "op", Cli.OPC), 0);
            EapolTest.run(pcscd, port, SIM, 0, identity);
            Program.run(
                    Tools.require("eapol_test", "eapoltest"),
                    List.of("-c", Scratch.file("eapol.conf", "network={\neap=SIM\n" + identity + "\n}\n")),
                    List.of("-a", "127.0.0.1", "-p", port, "-s", "mistyped", "-t", 4));
            capture.finish();

            assertThat(explain(capture, 1, ALL_SECRETS))
                    .map(FindingsIT::outcome)
                    .containsExactly("accept", "reject res-mismatch", "reject wrong-key", "timeout wrong-secret");
            List<JsonNode> withCardsKeys = explain(capture, 1, List.of("--k", Cli.K, "--op", Cli.OPC));
            assertThat(outcome(withCardsKeys.get(2))).isEqualTo("reject op-as-opc");
            assertThat(outcome(withCardsKeys.get(3))).isEqualTo("timeout no-answer");
        }
    }

    private interface Planter {
        void run(EapMethod method, Map<String, String> ofHlr, Map<String, String> ofCard, long cardSqn, String outcome);
    }

    /** Adds a subscriber to the HLR, and puts its card in the reader. */
    private String subscriber(Map<String, String> ofHlr, Map<String, String> ofCard, long cardSqn) {
        String imsi = Service.unusedImsi();
        Map<String, String> fields = new HashMap<>(ofHlr);
        fields.put("imsi", imsi);
        var reply = hlr.call("POST", "/api/v1/subscribers", JsonMapper.shared().writeValueAsString(fields));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        useCard(imsi, ofCard, cardSqn);
        return imsi;
    }

    private static void useCard(String imsi, Map<String, String> keys, long sqn) {
        Credentials credentials = Credentials.parse(keys).orThrow(IllegalArgumentException::new);
        card = OpenCard.of(CardProfile.of(new Imsi(imsi), credentials, new Sqn(sqn)))
                .card();
    }

    /** What an HSS gives for EAP-AKA': CK' and IK' where hostapd expects CK and IK. */
    private static Map<String, String> boundQuintet(String networkName) {
        Quintet quintet = KEYS.quintet(Rand.fresh(Randomness.secure()), new Sqn(32), Amf.DEFAULT);
        AkaKeys.Bound keys = ((AkaKeys.Plain) quintet.keys()).bind(Octets.utf8(networkName), quintet.autn());
        return Map.of(
                "quintets",
                String.join(
                        ":",
                        quintet.rand().bytes().hex(),
                        quintet.autn().bytes().hex(),
                        quintet.xres().reveal().hex(),
                        keys.ckPrime().reveal().hex(),
                        keys.ikPrime().reveal().hex()));
    }

    private static void run(FaultyProxy proxy, EapMethod method, String... network) {
        EapolTest.run(pcscd, proxy.port, method, 0, network);
        proxy.clearFaults();
    }

    private static UnaryOperator<EapPacket> on(Subtype subtype, Function<MethodMessage, EapPacket> change) {
        return packet -> MethodMessage.parse(packet)
                .fold(message -> message.subtype() == subtype ? change.apply(message) : packet, other -> packet);
    }

    private static EapPacket withData(MethodMessage message, UnaryOperator<Octets> change) {
        EapPacket packet = message.packet();
        return new EapPacket(packet.code(), packet.identifier(), packet.type(), change.apply(packet.data()));
    }

    private static Capture capture(Integer... ports) {
        return new Capture(Stream.of(ports).map(port -> "udp port " + port).collect(Collectors.joining(" or ")));
    }

    private static int port(String address) {
        return Integer.parseInt(address.substring(address.indexOf(':') + 1));
    }

    private static List<JsonNode> explain(Capture capture, int exit, List<String> flags) {
        return Cli.run("explain", capture.file(), "--json", flags)
                .expect(exit)
                .json()
                .path("items")
                .valueStream()
                .toList();
    }

    /** The result, and then each finding's code. */
    private static String outcome(JsonNode item) {
        return item.path("result").asString()
                + item.path("findings")
                        .valueStream()
                        .map(finding -> " " + finding.path("code").asString())
                        .collect(Collectors.joining());
    }

    private static String sentence(JsonNode item) {
        return item.at("/findings/0/sentence").asString();
    }
}
