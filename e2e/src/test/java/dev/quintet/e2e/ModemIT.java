package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.peer.qmi.modem.ModemServer;
import dev.quintet.peer.qmi.modem.Slot;
import dev.quintet.wire.net.Addresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The modem and its control point, with our server, hostapd, a pty and qmicli. */
class ModemIT {
    private final Service lab = Service.sharedLab();
    private final String address = "127.0.0.1:" + Scratch.port();
    private final Path pty = Scratch.folder().resolve("modem");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fullFastAndByPseudonymWithEachMethod(boolean againstHostapd) {
        try (Hostapd hostapd = againstHostapd ? new Hostapd(lab, "eap_sim_aka_result_ind=1") : null;
                Program modem = serve(Cli.keys(lab.newSubscriber()))) {
            String server = hostapd == null ? lab.radius() : hostapd.radius();
            for (EapMethod method : EapMethod.values()) {
                assertThat(Cli.kinds(Cli.authenticate(server, method.id(), "--modem", address, "--reauth", 1)))
                        .containsExactly(
                                "full " + method.prefix(IdentityKind.PERMANENT),
                                "fast " + method.prefix(IdentityKind.REAUTH));
                assertThat(Cli.kinds(Cli.authenticate(server, method.id(), "--modem", address, "--full")))
                        .containsExactly("full " + method.prefix(IdentityKind.PSEUDONYM));
            }
            assertThat(modem.output()).contains("Slot 1").doesNotContain(Cli.K);
        }
    }

    @Test
    void aPtyServesQmicliAndThePeerOnEitherSlot() {
        String qmicli = Tools.require("qmicli", "libqmi-utils");
        String imsi = lab.newSubscriber();
        try (Program modem = serve("--card", Cli.card(Service.unusedImsi()), "--card", Cli.card(imsi));
                Program bridge = bridge(address)) {
            assertThat(modem.output()).contains("Slot 2: IMSI " + imsi);
            assertThat(Program.run(qmicli, "-d", pty, "--device-open-qmi", "--get-service-version-info")
                            .expect(0)
                            .out())
                    .as(bridge.output())
                    .contains("auth (1.7)");
            assertThat(Cli.kinds(Cli.authenticate(lab.radius(), "aka", "--modem", pty, "--slot", 2, "--reauth", 1)))
                    .containsExactly("full 0", "fast 4");
            assertThat(peer("--modem", pty).expect(1).out()).contains("server-refused");
            assertThat(peer("--modem", pty, "--slot", 3).expect(2).err()).contains("no slot 3");
            assertThat(peer("--modem", pty, "--conservative").expect(2).err())
                    .contains("--conservative does not go with");
        }
    }

    @Test
    void listsMessagesAndFieldsAndRunsAka() {
        try (Program modem = serve(Cli.keys(Service.unusedImsi()), "--sqn", "ff9bb4d0b500")) {
            assertThat(Cli.run("modem", "messages", "--modem", address, "--json")
                            .expect(0)
                            .json()
                            .path("items")
                            .size())
                    .as(modem.output())
                    .isEqualTo(14);
            assertThat(Cli.run("modem", "fields", "0x20", "--modem", address)
                            .expect(0)
                            .out())
                    .contains("START_EAP_SESSION", "0x10 0x11 0x12 0x13");
            // TS 35.208 test set 1.
            List<String> aka = List.of(
                    "modem",
                    "aka",
                    "--modem",
                    address,
                    "--rand",
                    "23553cbe9637a89d218ae64dae47bf35",
                    "--autn",
                    "55f328b43577b9b94a9ffac354dfafb3");
            assertThat(Cli.run(aka).expect(0).out()).contains("a54211d5e3ba50bf");
            assertThat(Cli.run(aka, "--v2").expect(1).out()).contains("sync-failure");
        }
    }

    @Test
    void aModemThatDiesInMidRunIsExit3() {
        try (Program modem = serve(Cli.keys(lab.newSubscriber()));
                Program peer = Cli.start(
                        Map.of(),
                        "peer",
                        "--server",
                        lab.radius(),
                        "--method",
                        "aka",
                        "--modem",
                        address,
                        "--reauth",
                        60_000)) {
            peer.awaitOutput("Accepted");
            modem.kill();
            assertThat(peer.finish().expect(3).err()).contains("The modem at " + address + " closed the connection.");
        }
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void noKeyButTheMskCrossesTheInterface(EapMethod method) throws IOException {
        Imsi imsi = Imsi.parse(lab.newSubscriber()).toOptional().orElseThrow();
        OpenCard card = OpenCard.of(
                CardProfile.of(imsi, new Milenage(Secret.fromHex(Cli.K), Secret.fromHex(Cli.OPC)), Sqn.ZERO));
        Slot slot = Slot.open(card.card(), Optional.empty(), card.identities());
        List<Secret> keys = new CopyOnWriteArrayList<>();
        Slot watched = new Slot(new KeyWatcher(slot.card(), keys), imsi, slot.realm(), slot.identities());
        Path toModem = pty.resolveSibling("to-modem");
        Path toHost = pty.resolveSibling("to-host");
        try (ModemServer modem = new ModemServer(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), List.of(watched), failure -> {});
                Program bridge = bridge(Addresses.format(modem.address()), "-r", toModem, "-R", toHost)) {
            new Thread(new FutureTask<>(() -> {
                        modem.serve();
                        return modem;
                    }))
                    .start();
            assertThat(Cli.authenticate(lab.radius(), method.id(), "--modem", pty, "--reauth", 1))
                    .as(bridge.output())
                    .hasSize(2);
        }
        MethodKeys derived =
                card.identities().load(method).reauth().orElseThrow().keys();
        assertThat(keys).hasSizeGreaterThanOrEqualTo(2);
        keys.addAll(List.of(derived.kEncr(), derived.kAut(), derived.reauthKey()));
        String recording = Files.readString(toModem, StandardCharsets.ISO_8859_1)
                + Files.readString(toHost, StandardCharsets.ISO_8859_1);
        // The recording is whole: it runs from the first identity to a response that holds a 64-byte key.
        assertThat(recording)
                .contains(imsi.digits(), Octets.fromHex("2300 4a00 01 4000").latin1());
        assertThat(keys).noneMatch(key -> recording.contains(key.reveal().latin1()));
    }

    /** Notes every Kc, CK and IK that the card gives the modem. */
    private record KeyWatcher(SimCard card, List<Secret> keys) implements SimCard {
        @Override
        public Triplet runGsm(Rand rand) {
            Triplet triplet = card.runGsm(rand);
            keys.add(triplet.kc());
            return triplet;
        }

        @Override
        public AkaAnswer runAka(Rand rand, Autn autn) {
            AkaAnswer answer = card.runAka(rand, autn);
            if (answer instanceof AkaAnswer.Accepted accepted) {
                keys.addAll(List.of(accepted.keys().ck(), accepted.keys().ik()));
            }
            return answer;
        }
    }

    private Program serve(Object... cards) {
        return Cli.start(Map.of(), "modem", "serve", "--listen", address, List.of(cards))
                .awaitOutput("listens on");
    }

    private Program bridge(String modem, Object... flags) {
        return Program.start(
                        Map.of(),
                        Tools.require("socat", "socat"),
                        "-d",
                        "-d",
                        List.of(flags),
                        "PTY,rawer,link=" + pty,
                        "TCP:" + modem + ",nodelay")
                .awaitOutput("starting data transfer loop");
    }

    private Program.Result peer(Object... flags) {
        return Cli.run("peer", "--server", lab.radius(), "--method", "aka", List.of(flags));
    }
}
