package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.Octets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EapApplicationTest {
    private static final String SELECT = "00a4040c10" + EapCodings.AID + " = 9000\n00a4000c026d34 = 9000";
    private static final Map<String, String> PUBLISHED = Map.of(Entry.EAP_EDITION, "published");
    private static final String ASK_IDENTITY = "0100000501";
    private static final String SUCCESS = "03020004";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void followsRfc4186AppendixA(boolean extendedLength) {
        TestCard card = started(Map.of());
        List<Octets> blocks = AppendixA.CHALLENGE.split(255);
        card.expect(
                extendedLength
                        ? "00881281000118" + AppendixA.CHALLENGE + "0000 = 611c"
                        : "10881281" + TestCard.counted(blocks.get(0)) + " = 9000\n00881281"
                                + TestCard.counted(blocks.get(1)) + " = 611c");
        card.expect("00c000001c = " + AppendixA.CHALLENGE_RESPONSE + "9000");
        assertThat(read(card, "4f01")).as("no keys before EAP-Success").matches("f+");
        assertThat(eap(card, SUCCESS)).isEqualTo("9000");
        assertThat(read(card, "4f01")).isEqualTo("8040" + AppendixA.MSK + "8140" + AppendixA.EMSK);
        assertThat(read(card, "4f02")).isEqualTo("1202");
        assertThat(read(card, "4f04")).matches(AppendixA.PSEUDONYM + "f+");

        assertThat(eap(card, ASK_IDENTITY)).isEqualTo("0200005601" + AppendixA.REAUTH_ID + "9000");
        assertThat(read(card, "4f01")).as("a new conversation clears the keys").matches("f+");
        assertThat(eap(card, ASK_IDENTITY)).as("a retransmission").contains(AppendixA.REAUTH_ID);
        assertThat(eap(card, AppendixA.REAUTHENTICATION.hex())).startsWith("02010044120d");
        assertThat(eap(card, SUCCESS)).isEqualTo("9000");
        assertThat(read(card, "4f01")).startsWith("8040" + AppendixA.REAUTH_MSK);
    }

    @Test
    void theTerminalMayChooseTheReauthenticationIdentityFromThePublishedFiles() {
        TestCard card = authenticated(PUBLISHED);
        assertThat(read(card, "4f02")).isEqualTo("02");
        assertThat(read(card, "4f21")).matches("8051" + AppendixA.REAUTH_ID + "81020000f+");
        assertThat(read(card, "4f22")).isEqualTo(TestCard.counted(Octets.utf8("wlan.mnc001.mcc001.3gppnetwork.org")));
        assertThat(eap(card, "0200005601" + AppendixA.REAUTH_ID)).isEqualTo("9000");
        assertThat(read(card, "4f20")).matches("0251" + AppendixA.REAUTH_ID + "f+");
        assertThat(eap(card, AppendixA.REAUTHENTICATION.hex())).startsWith("02010044120d");
    }

    @Test
    void efDirListsTheClientsInEitherEdition() {
        String draft = "731b800181a016010312173202066d346d356d360307";
        String published = "7318a016800312173281066d346d356d368207";
        assertThat(new TestCard().expect("00a4000c022f00 = 9000").send("00b2030440"))
                .contains(draft);
        assertThat(new TestCard(PUBLISHED).expect("00a4000c022f00 = 9000").send("00b2030440"))
                .contains(published);
        new TestCard().expect(SELECT + "\n00a4000c024f20 = 6a82");
    }

    @Test
    void statusFollowsTheConversationAndSelectionResetsIt() {
        TestCard card = new TestCard().expect(SELECT);
        assertThat(read(card, "4f02")).isEqualTo("120017003200");
        eap(card, ASK_IDENTITY);
        assertThat(read(card, "4f02")).isEqualTo("120117003200");
        assertThat(eap(card, "04000004")).isEqualTo("9862");
        assertThat(read(card, "4f02")).isEqualTo("120317003200");

        TestCard done = authenticated(Map.of()).expect(SELECT);
        assertThat(read(done, "4f02")).isEqualTo("1200");
        assertThat(read(done, "4f01")).matches("f+");
    }

    @ParameterizedTest
    @ValueSource(strings = {SUCCESS, "0201000512", "09010004", "010100ff12", "01", "0102000517"})
    void aPacketOutOfPlaceIsIgnoredAndTheConversationGoesOn(String packet) {
        TestCard card = started(Map.of());
        assertThat(eap(card, packet)).isEqualTo("6200");
        assertThat(card.fetch("00881281000118" + AppendixA.CHALLENGE)).startsWith(AppendixA.CHALLENGE_RESPONSE);
    }

    @Test
    void theCommandNeedsItsDirectoryParametersAndThePin() {
        new TestCard(TestCard.PIN_ENABLED).expect("""
            00a4040c10 %s = 9000
            0088178105 0100000501 = 6985
            00a4000c02 6d35 = 9000
            0088128105 0100000501 = 6a86
            0088170105 0100000501 = 6a86
            0088178205 0100000501 = 6a88
            0088178105 0100000501 = 6982
            00a4000c02 4f01 = 9000
            00b0000001 = 6982
            00a4000c02 4f04 = 9000
            00d6000001 41 = 6982
            0020000108 31323334ffffffff = 9000
            00881781 = 6700
            1088178102 0100 = 9000
            00b0000001 = ff 9000
            0088178103 000501 = 6200
            0088178107 0100000501 aabb = 6138
            """.formatted(EapCodings.AID));
    }

    @Test
    void eachFileHasItsUpdateCondition() {
        TestCard card = new TestCard().expect(SELECT);
        assertThat(read(card, "4f03")).matches(Octets.utf8("1001010000000001") + "f+");
        card.expect("""
            00d6000002 41ff = 6982
            0020000a08 3838383838383838 = 9000
            00d6000001 ff = 6a80
            00d6007f02 4141 = 6700
            00d6000002 41ff = 9000
            00a4000c02 4f01 = 9000
            00d6000001 00 = 6982
            00a4000c02 4f02 = 9000
            00d6000001 00 = 6982
            """);
        assertThat(eap(card, ASK_IDENTITY)).startsWith("02000029014140");
        card.card.reset();
        card.expect(SELECT + "\n00a4000c024f04 = 9000\n00d60000024242 = 9000");
        assertThat(eap(card, ASK_IDENTITY)).startsWith("0200002a01424240");
    }

    @ParameterizedTest
    @CsvSource({"liberal, 0a", "conservative, 0e"})
    void thePolicyDecidesOnARequestForTheImsi(String policy, String subtype) {
        TestCard card = authenticated(Map.of(Entry.IMSI_POLICY, policy));
        assertThat(eap(card, "01010014120a00000f020002000100000a010000").substring(8))
                .startsWith("12" + subtype);
    }

    private static TestCard started(Map<String, String> entries) {
        TestCard card = AppendixA.card(entries).expect(SELECT);
        assertThat(eap(card, "0200002001" + AppendixA.IDENTITY)).isEqualTo("9000");
        assertThat(eap(card, AppendixA.START)).isEqualTo(AppendixA.START_RESPONSE + "9000");
        return card;
    }

    private static TestCard authenticated(Map<String, String> entries) {
        return started(entries)
                .expect("00881281000118" + AppendixA.CHALLENGE + " = 611c\n0088128104" + SUCCESS + " = 9000");
    }

    private static String eap(TestCard card, String packet) {
        return card.fetch("00881281" + TestCard.counted(Octets.fromHex(packet)));
    }

    private static String read(TestCard card, String file) {
        String size = card.expect("00a4000c02" + file + " = 9000").send("00b0000000");
        String content = size.length() == 4 ? card.send("00b00000" + size.substring(2)) : size;
        return content.substring(0, content.length() - 4);
    }
}
