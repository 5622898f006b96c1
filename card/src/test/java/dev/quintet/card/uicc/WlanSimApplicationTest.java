package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WlanSimApplicationTest {
    private static final String SELECT = "00a4040c10" + WlanSimCodings.DEFAULT_AID + " = 9000";
    private static final String PERMANENT =
            "00" + Octets.utf8("1001010000000001@wlan.mnc001.mcc001.3gppnetwork.org") + "9000";
    private static final String VERSION = "a0180000020001 = 9f02";
    private static final String RANDOM = "a084000010 = " + AppendixA.NONCE + "9000";

    /** The RFC's identity is in another realm than the IMSI's, so the card holds it as a pseudonym. */
    private static final Map<String, String> RFC_IDENTITY = Map.of("wlan-sim.sim.pseudonym", AppendixA.IDENTITY);

    @Test
    void followsRfc4186AppendixA() {
        TestCard card = started(RFC_IDENTITY);
        assertThat(process(card, 0, AppendixA.CHALLENGE)).isEqualTo("9f9c");
        card.expect("a0c000009c = " + AppendixA.CHALLENGE_RESPONSE + AppendixA.MSK + AppendixA.EMSK + "9000");
        card.expect("a016000d52 = 02" + AppendixA.REAUTH_ID + "9000\na016000052 = 02" + AppendixA.REAUTH_ID + "9000");
        assertThat(process(card, 0, AppendixA.REAUTHENTICATION)).isEqualTo("9fc4");
        assertThat(card.send("a0c00000c4")).startsWith("02010044120d").contains(AppendixA.REAUTH_MSK);
        assertThat(card.fetch("a0160017")).startsWith("01" + AppendixA.PSEUDONYM + "40");
    }

    @Test
    void authenticationType1UsesThePermanentIdentity() throws MalformedException {
        List<Triplet> triplets = List.of(
                TestCard.KEYS.triplet(new Rand(Octets.zeros(16))),
                TestCard.KEYS.triplet(new Rand(Octets.fromHex(TestCard.RAND))));
        TestCard card = new TestCard(RFC_IDENTITY).expect(SELECT + "\n" + VERSION);
        assertThat(card.fetch("a0160013")).startsWith("01");
        for (int type : List.of(0, 1)) {
            Octets nonce = Octets.fromHex(card.send("a084000010")).slice(0, 16);
            KeySchedule.Keys keys = KeySchedule.sim(
                    Nai.permanent(EapMethod.SIM, TestCard.IMSI, TestCard.IMSI.realm(2)),
                    triplets,
                    nonce,
                    Octets.of(0, 1),
                    1);
            EapPacket challenge = MessageBuilder.request(7, EapMethod.SIM, Subtype.SIM_CHALLENGE)
                    .add(AttributeType.AT_RAND.of(Octets.concat(Octets.zeros(16), Octets.fromHex(TestCard.RAND))))
                    .add(AttributeType.AT_RESULT_IND.flag())
                    .sign(keys.method(), nonce);
            assertThat(process(card, type, challenge.encode())).isEqualTo(type == 0 ? "9822" : "9f9c");
        }
    }

    @Test
    void processEapNamesEachMissingStep() {
        TestCard card = AppendixA.card(RFC_IDENTITY).expect(SELECT);
        assertThat(process(card, 0, AppendixA.CHALLENGE)).isEqualTo("9821");
        card.fetch("a016000d");
        assertThat(process(card, 0, AppendixA.CHALLENGE))
                .as("asking does not select")
                .isEqualTo("9821");
        card.fetch("a0160000");
        assertThat(process(card, 0, AppendixA.CHALLENGE)).isEqualTo("9820");
        assertThat(process(card.expect(RANDOM), 0, AppendixA.CHALLENGE)).isEqualTo("9823");
        assertThat(process(card, 0, AppendixA.REAUTHENTICATION)).isEqualTo("9825");
        assertThat(process(card, 0, Octets.fromHex(AppendixA.START))).isEqualTo("6a80");
        assertThat(process(card.expect(VERSION + "\n" + RANDOM), 0, AppendixA.CHALLENGE.overwrite(279, Octets.of(0))))
                .isEqualTo("9822");
        assertThat(process(card, 0, AppendixA.CHALLENGE))
                .as("the nonce is spent")
                .isEqualTo("9820");
        assertThat(process(card.expect(RANDOM), 0, AppendixA.CHALLENGE)).isEqualTo("9f9c");
    }

    @Test
    void aReauthenticationNeedsItsOwnIdentity() {
        TestCard card = AppendixA.card(context(0)).expect(SELECT);
        card.fetch("a0160010");
        assertThat(process(card, 0, AppendixA.REAUTHENTICATION)).isEqualTo("9824");
        card.fetch("a0160013");
        assertThat(process(card, 1, AppendixA.REAUTHENTICATION)).isEqualTo("9824");
        assertThat(process(card, 0, AppendixA.REAUTHENTICATION.overwrite(163, Octets.of(0))))
                .isEqualTo("9822");
        assertThat(process(card, 0, AppendixA.REAUTHENTICATION)).isEqualTo("9fc4");
    }

    @Test
    void aStaleCounterGivesNoKeys() throws MalformedException {
        TestCard card = AppendixA.card(context(1)).expect(SELECT);
        card.fetch("a0160013");
        assertThat(process(card, 0, AppendixA.REAUTHENTICATION)).isEqualTo("9fc4");
        Octets answer = Octets.fromHex(card.send("a0c00000c4"));
        assertThat(answer.slice(68, 196)).isEqualTo(Octets.zeros(128));
        assertThat(MethodMessage.parse(EapPacket.parse(answer).orThrow())
                        .orThrow()
                        .decrypt(MethodKeys.unpack(EapMethod.SIM, Secret.fromHex(AppendixA.METHOD_KEYS)))
                        .has(AttributeType.AT_COUNTER_TOO_SMALL))
                .isTrue();
    }

    @Test
    void aReauthenticationIdentityServesOneConversation() {
        TestCard card = AppendixA.card(context(0)).expect(SELECT + "\na016001300 = 6c52\na016001301 = 6700");
        assertThat(card.fetch("a016000d")).startsWith("02");
        assertThat(card.fetch("a0160000")).startsWith("02");
        assertThat(card.fetch("a0160013")).startsWith("02");
        assertThat(card.fetch("a016000d")).isEqualTo(PERMANENT);
    }

    @Test
    void wrongParametersGetTheirStatusWords() {
        new TestCard(Map.of(Entry.WEB_FORM + 1, "41".repeat(32)))
                .expect("a084000010 = 6d00\n" + SELECT)
                .expect("""
            a016000000 = 9821
            a016000d00 = 6c34
            a316000d = 9f34
            a016000d05 = 6700
            a016010d00 = 6b00
            a016000e00 = 6b00
            a016001705 = 6700
            a084000008 = 6700
            a084000110 = 6b00
            a0808000 = 6700
            a08001000101 = 6b00
            a08080020101 = 6b00
            a01a800120 = %s 9000
            a01a800020 = %s 9000
            a01a800010 = 6700
            a01a800220 = 6b00
            a01a000020 = 6b00
            a018000102 = 0001 9000
            a018000101 = 6700
            a018000202 = 6b00
            a01800000100 = 6700
            a0180000020002 = 9826
            a01800000400020001 = 9f02
            a0c0000002 = 0001 9000
            a0ee000000 = 6d00
            """.formatted("41".repeat(32), "20".repeat(32)));
    }

    @Test
    void aChainHasALimit() {
        TestCard card = started(RFC_IDENTITY);
        String block = "a0800000ff" + "00".repeat(255);
        card.expect((block + " = 9000\n").repeat(16) + block + " = 6700");
        assertThat(process(card, 0, AppendixA.CHALLENGE)).isEqualTo("9f9c");
    }

    @Test
    void thePinGuardsAllButRandomAndVersion() {
        AppendixA.card(TestCard.PIN_ENABLED)
                .expect(SELECT + "\n" + RANDOM + "\n" + VERSION)
                .expect("""
            a016000d00 = 9804
            a016001300 = 9804
            a08080000101 = 9804
            a01a800020 = 9804
            0020000108 31323334ffffffff = 9000
            a016000d00 = 6c34
            """);
    }

    @Test
    void onlyAdmChangesThePolicyThatWithholdsTheImsi() {
        TestCard card = AppendixA.card(RFC_IDENTITY).expect(SELECT).expect("""
            a016001000 = 6c34
            00a4000c02 4f80 = 9000
            00d6000001 01 = 6982
            0020000a08 3030303030303030 = 63c2
            00d6000001 01 = 6982
            0020000a08 3838383838383838 = 9000
            00d6000001 02 = 6a80
            00d6000001 01 = 9000
            00b0000001 = 01 9000
            a016001000 = 6985
            """);
        card.card.reset();
        card.expect(SELECT + "\na016001000 = 6985\n00a4000c024f80 = 9000\n00d600000100 = 6982");
    }

    private static Map<String, String> context(int counter) {
        return Map.of(
                "wlan-sim.sim.reauth.identity",
                AppendixA.REAUTH_ID,
                "wlan-sim.sim.reauth.keys",
                AppendixA.METHOD_KEYS,
                "wlan-sim.sim.reauth.counter",
                Integer.toString(counter));
    }

    private static TestCard started(Map<String, String> entries) {
        return AppendixA.card(entries).expect(String.join("\n", SELECT, "a0160013 = 9f1c", VERSION, RANDOM));
    }

    private static String process(TestCard card, int type, Octets packet) {
        List<Octets> blocks = packet.split(200);
        blocks.subList(0, blocks.size() - 1)
                .forEach(block -> card.expect("a080000" + type + TestCard.counted(block) + " = 9000"));
        return card.send("a080800" + type + TestCard.counted(blocks.get(blocks.size() - 1)));
    }
}
