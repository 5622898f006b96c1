package dev.quintet.peer.terminal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.Entry;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimTerminalTest {
    @ParameterizedTest
    @EnumSource(Dialect.class)
    void readsTheSubscriptionAndRunsGsm(Dialect dialect) {
        SimTerminal sim = SimTerminal.open(Cards.with(Map.of(Entry.MNC_LENGTH, "3")), dialect, Cards.NO_PIN);
        assertThat(sim.imsi()).isEqualTo(Cards.IMSI);
        assertThat(sim.realm()).isEqualTo("wlan.mnc260.mcc310.3gppnetwork.org");
        assertThat(sim.runGsm(Cards.RAND).kc()).isEqualTo(Secret.fromHex("eae4be823af9a08b"));
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aWrongPinCostsOneAttemptAndTheLastNeedsForce(Dialect dialect) {
        SoftwareCard card = Cards.with(Map.of(Entry.PIN_ENABLED, "1"));
        assertThatThrownBy(() -> SimTerminal.open(card, dialect, Cards.NO_PIN)).hasMessageContaining("--pin");
        for (String expected : List.of("Attempts left: 2", "Attempts left: 1", "Add --force", "Add --force")) {
            assertThatThrownBy(() -> SimTerminal.open(card, dialect, Cards.pin("0000", false)))
                    .hasMessageContaining(expected);
        }
        assertThat(SimTerminal.open(card, dialect, Cards.pin("1234", true)).imsi())
                .isEqualTo(Cards.IMSI);
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aForcedWrongPinBlocksIt(Dialect dialect) {
        SoftwareCard card = Cards.with(Map.of(Entry.PIN_ENABLED, "1", "pin.attempts", "1"));
        assertThatThrownBy(() -> SimTerminal.open(card, dialect, Cards.pin("0000", true)))
                .hasMessageContaining("now blocked");
        assertThatThrownBy(() -> SimTerminal.open(card, dialect, Cards.pin("1234", true)))
                .hasMessageContaining("PIN is blocked");
    }

    @Test
    void aCardThatHidesItsAttemptsNeedsForce() {
        ApduChannel card = Cards.answering(Cards.with(Map.of(Entry.PIN_ENABLED, "1")), "^63c3$", "6700");
        assertThatThrownBy(() -> SimTerminal.open(card, Dialect.UICC, Cards.pin("1234", false)))
                .hasMessageContaining("does not say");
    }

    @ParameterizedTest
    @CsvSource({
        "900140830101830181, false, 1",
        "900140830181830102, true, 2",
        "900140830101950108830111, true, 17",
        "900140830101950100830111, false, 1"
    })
    void thePinStatusTemplateNamesThePin(String template, boolean enabled, int reference) throws MalformedException {
        Octets header = Tlv.encode(Codings.TAG_FCP, Tlv.encode(Codings.TAG_PIN_STATUS, Octets.fromHex(template)));
        assertThat(PinStatus.read(new CardLink(command -> Octets.fromHex("63c3"), Dialect.UICC), header))
                .extracting(PinStatus::enabled, PinStatus::reference)
                .containsExactly(enabled, reference);
    }

    @Test
    void aPendingToolkitCommandIsSuccess() {
        assertThat(SimTerminal.open(Cards.answering(Cards.with(Map.of()), "9000$", "910b"), Dialect.UICC, Cards.NO_PIN)
                        .imsi())
                .isEqualTo(Cards.IMSI);
    }

    @Test
    void a2gCardIsRecognised() {
        SoftwareCard card = Cards.with(Map.of());
        ApduChannel gsmOnly = command -> command.u8(0) == 0xa0 ? card.transmit(command) : Octets.fromHex("6e00");
        assertThatThrownBy(() -> SimTerminal.open(gsmOnly, Dialect.UICC, Cards.NO_PIN))
                .hasMessageContaining("--via sim");
        CardSurvey survey = CardSurvey.of(gsmOnly, Cards.NO_PIN);
        assertThat(survey.applications()).isEmpty();
        assertThat(survey.iccid()).contains(CardProfile.iccidFor(Cards.IMSI));
        assertThat(survey.subscription().map(SimTerminal::imsi)).contains(Cards.IMSI);
    }

    @Test
    void aCheckReadsTheSqnWithoutAdvancingIt() {
        SimTerminal sim = SimTerminal.open(Cards.with(Map.of()), Dialect.UICC, Cards.NO_PIN);
        assertThat(KeyCheck.aka(sim, Cards.KEYS, Cards.RAND)).isEqualTo(new KeyCheck(true, Optional.of(Sqn.ZERO)));
        assertThat(sim.runAka(
                        Cards.RAND,
                        Cards.KEYS.quintet(Cards.RAND, new Sqn(32), Amf.DEFAULT).autn()))
                .isInstanceOf(SimCard.AkaAnswer.Accepted.class);
        assertThat(KeyCheck.aka(sim, Cards.KEYS, Cards.RAND).sqn()).contains(new Sqn(32));
        assertThat(KeyCheck.aka(sim, Milenage.withOp(Cards.KEYS.k(), Cards.KEYS.opc()), Cards.RAND)
                        .matches())
                .isFalse();
    }

    @Test
    void anEndlessCardIsGivenUp() {
        assertThatThrownBy(() -> SimTerminal.open(command -> Octets.fromHex("6101"), Dialect.UICC, Cards.NO_PIN))
                .hasMessageContaining("does not come to an end");
    }

    @Test
    void damagedAnswersNeverCrashATerminal() {
        Random random = new Random(102_221);
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            SoftwareCard card = Cards.with(Map.of());
            ApduChannel flaky = command -> {
                Octets answer = card.transmit(command);
                int at = random.nextInt(answer.size());
                return switch (random.nextInt(30)) {
                    case 0 -> answer.from(at);
                    case 1, 2 -> answer.overwrite(at, Octets.of(random.nextInt(256)));
                    default -> answer;
                };
            };
            try {
                switch (round % 5) {
                    case 0 -> KeyCheck.aka(SimTerminal.open(flaky, Dialect.UICC, Cards.NO_PIN), Cards.KEYS, Cards.RAND);
                    case 1 -> SimTerminal.open(flaky, Dialect.GSM, Cards.NO_PIN).runGsm(Cards.RAND);
                    case 2 -> CardSurvey.of(flaky, Cards.NO_PIN);
                    default ->
                        new SimNetwork(InCardEapTest.open(round % 5 == 3 ? "wlan-sim" : "uicc-eap", flaky))
                                .authenticate();
                }
            } catch (DeviceException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1400);
    }
}
