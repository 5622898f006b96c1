package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The terminal reaches a card through a real pcscd and its virtual reader. */
class PcscIT {
    /** Offers T=1 alone. */
    private static final Octets T1_ATR = Octets.fromHex("3b800181");

    private final Service lab = Service.sharedLab();

    @Test
    void everyPathPassesUnderT0AgainstOurServer() {
        String imsi = lab.newSubscriber();
        try (Pcscd pcscd = new Pcscd();
                Program card = pcscd.insert("--card", CardPathsIT.card(imsi, "--pin", "4321"))) {
            assertThat(quintet(pcscd, "card", "readers").expect(0).out())
                    .contains("0  card   Virtual PCD 00 00", "1  empty");
            runEveryPath(pcscd, lab.radius(), "--reader", "pcd 00 00", "--pin", "4321");
            assertThat(quintet(pcscd, "card", "info", "--reader", 0).expect(0).out())
                    .as("the PIN is not left verified")
                    .contains("T=0", "attempts left: 3", "WLAN-SIM")
                    .doesNotContain("IMSI  ");
            Program.Result check = quintet(
                            pcscd,
                            "card",
                            "check",
                            "--reader",
                            0,
                            "--pin",
                            "4321",
                            "--k",
                            Cli.K,
                            "--opc",
                            Cli.OPC,
                            "--trace-apdu")
                    .expect(0);
            assertThat(check.out()).contains("match the card of " + imsi);
            assertThat(check.err()).contains("< 61", "masked").doesNotContain("34333231");
            assertThat(card.output()).doesNotContain("gone");
        }
    }

    @Test
    void everyPathPassesUnderT1AgainstHostapd() throws IOException {
        SoftwareCard card = softwareCard();
        try (Pcscd pcscd = new Pcscd();
                Hostapd hostapd = new Hostapd(lab);
                Socket slot = pcscd.insert(T1_ATR, command -> asT1(card, command), card::reset)) {
            assertThat(quintet(pcscd, "card", "info", "--reader", 0, "--json")
                            .expect(0)
                            .json()
                            .path("protocol")
                            .asString())
                    .isEqualTo("T=1");
            runEveryPath(pcscd, hostapd.radius(), "--reader", 0);
            assertThat(slot.isClosed()).isFalse();
        }
    }

    @Test
    void aCardPulledInMidRunIsNoAnswer() throws IOException {
        SoftwareCard card = softwareCard();
        ApduChannel pulled = command -> {
            if (command.u8(1) == Instruction.AUTHENTICATE) {
                throw new UncheckedIOException(new IOException("pulled"));
            }
            return card.transmit(command);
        };
        try (Pcscd pcscd = new Pcscd();
                Socket slot = pcscd.insert(SoftwareCard.ATR, pulled, card::reset)) {
            assertThat(quintet(pcscd, "peer", "--server", lab.radius(), "--method", "aka", "--reader", 0)
                            .expect(3)
                            .err())
                    .contains("was removed")
                    .hasLineCount(1);
            assertThat(slot.isClosed()).isTrue();
        }
    }

    @Test
    void eachMissingPartHasItsOwnMessage() {
        assertThat(Cli.start(
                                Map.of(
                                        "PCSCLITE_CSOCK_NAME",
                                        Scratch.folder().resolve("none").toString()),
                                "card",
                                "readers")
                        .finish()
                        .expect(3)
                        .err())
                .contains("no PC/SC service");
        try (Pcscd pcscd = new Pcscd(false)) {
            assertThat(quintet(pcscd, "card", "readers").expect(3).err()).contains("knows no reader");
        }
        try (Pcscd pcscd = new Pcscd()) {
            assertThat(quintet(pcscd, "card", "info", "--reader", 0).expect(3).err())
                    .contains("no card in the reader");
            assertThat(quintet(pcscd, "card", "info", "--reader", "omnikey")
                            .expect(3)
                            .err())
                    .contains("no such reader");
        }
    }

    private SoftwareCard softwareCard() {
        return OpenCard.of(CardProfile.of(new Imsi(lab.newSubscriber()), Phone.KEYS, Sqn.ZERO))
                .card();
    }

    /** A T=1 card answers at once, and only a command with Le gets data. */
    private static Octets asT1(SoftwareCard card, Octets command) {
        Octets answer = card.transmit(command);
        if (answer.size() != 2 || answer.u8(0) != 0x61) {
            return answer;
        }
        boolean hasLe = CommandApdu.parse(command).toOptional().orElseThrow().le() > 0;
        return hasLe
                ? card.transmit(Octets.of(0, Instruction.GET_RESPONSE, 0, 0, answer.u8(1)))
                : Octets.fromHex("9000");
    }

    private static Program.Result quintet(Pcscd pcscd, Object... arguments) {
        return Cli.start(pcscd.environment(), arguments).finish();
    }

    private static void runEveryPath(Pcscd pcscd, String server, Object... flags) {
        String classes = Stream.of(System.getProperty("java.class.path").split(":"))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
        assertThat(Program.start(
                                pcscd.environment(),
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                classes,
                                CardPaths.class.getName(),
                                server,
                                Scratch.folder(),
                                List.of(flags))
                        .finish()
                        .expect(0)
                        .out())
                .contains("8 paths passed");
    }
}
