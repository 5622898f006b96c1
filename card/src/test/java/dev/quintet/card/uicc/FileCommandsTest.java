package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FileCommandsTest {
    @Test
    void aUiccReadsItsFilesUnderT0() {
        new TestCard().expect("""
            00b0000001 = 6986
            00a4000c02 2fe2 = 9000
            00b0000000 = 6c0a
            00b0000002 = 9800 9000
            00b0000a01 = 6b00
            00b2010440 = 6981
            00a4000c02 6f07 = 6a82
            00a4040c07 a0000000871002 = 9000
            00a4000c02 6f07 = 9000
            00b0000009 = 080910100000000010 9000
            00a4080c04 7fff6fad = 9000
            00b0000004 = 00000002 9000
            00a4080c02 2f00 = 9000
            00b20104ff = 6c40
            00b2090440 = 6a83
            """);
    }

    @Test
    void theFirstApplicationIsTheUsim() {
        TestCard card = new TestCard();
        assertThat(card.fetch("00a40004022f00"))
                .startsWith("62")
                .contains("83022f00")
                .endsWith("9000");
        assertThat(card.send("00b2010440")).startsWith("61184f10a0000000871002");
    }

    @Test
    void a2gSimHasItsOwnStatusWords() {
        new TestCard().expect("""
            a0a4000002 7f20 = 9f16
            a0a4000002 6f07 = 9f0f
            a0c000000f = 0000 0009 6f07 04 00 1fffff 01 02 0000 9000
            a0b000000a = 6709
            a0b0000009 = 080910100000000010 9000
            a0a4000002 1234 = 9404
            a0a4010002 6f07 = 6b00
            """);
    }

    @Test
    void aWrongCommandGetsItsStatus() {
        new TestCard().expect("""
            00a4 = 6700
            00a4000c05 3f00 = 6700
            ffa4000c02 3f00 = 6e00
            00ee0000 = 6d00
            00c0000010 = 6985
            00a4070c02 3f00 = 6a86
            00a4000c02 3f00 = 9000
            """);
    }
}
