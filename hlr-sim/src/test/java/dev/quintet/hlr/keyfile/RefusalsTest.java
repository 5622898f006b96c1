package dev.quintet.hlr.keyfile;

import static dev.quintet.hlr.keyfile.Reading.PLAIN;
import static dev.quintet.hlr.keyfile.Reading.WITH_OP;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    /** A slash stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            IMSI,Ki,OPc/1.01E+12,$K,$C | Line 2, column 1 (IMSI): is in scientific notation
            IMSI;Ki;OPc/1,01E+12;$K;$C | Line 2, column 1 (IMSI): is in scientific notation
            IMSI,Ki,OPc/1010000000501,$K,$C | Line 2, column 1 (IMSI): has 13 digits
            IMSI,Ki,OPc/,$K,$C | Line 2, column 1 (IMSI): is missing
            IMSI,Ki,OPc/$I,$K0,$C | Line 2, column 2 (Ki): must be 32 hex digits
            IMSI,Ki,OPc/$I,,$C | Line 2, column 2 (Ki): is missing
            IMSI,Ki,OPc/$I,1.23457E+31,$C | Line 2, column 2 (Ki): is in scientific notation
            IMSI,Ki,OPc/$I,12345678901234500000000000000000,$C | Line 2, column 2 (Ki): is 15 digits and then zeros
            IMSI,Ki,OPc/$I,$K,cd63cb71954a9f4e48a5994e37a02bag | Line 2, column 3 (OPc): must hold hex digits only
            IMSI,Ki,OPc/$I,$K | Line 2, column 3 (OPc): is missing
            IMSI,Ki,OPc/$I,$K,$C,$C | Line 2: has 4 columns, not 3
            IMSI,Ki,OPc,OP/$I,$K,$C,$K | Line 2, column 3 (OPc): is not what
            IMSI,Ki,K,OPc/$I,$K,$K,$C | Line 1: the heading of column 3
            IMSI,Ki,OPc/"$I,$K,$C | Line 2: a quote is never closed
            IMSI,Ki/$I,$K | The file has Ki but no column OPc
            IMSI,ICCID/$I,1 | Line 1: the header has IMSI but no column Ki
            IMSI,Ki,OPc | The file has no subscribers
            $I,$K,$C | The layout is not one
            $I $K 8000/$I $K $C 8000 0 | Line 1: does not fit the layout
            $I $K $C 8000 0/$I $K $C 8000 | Line 2, column 5 (SQN): is missing
            {"imsi": "$I", "security": {"k": x$K}} | Line 1: the JSON is broken
            [{"imsi": "$I", "security": {"k": "$K", "opc": "$C"}} | Line 1: the JSON is broken
            {"imsi": "$I", "security": {"k": "$K", "opc": "$C", "sqn": -1}} | Line 1, column SQN: must be a decimal
            """)
    void namesThePlaceAndTheCauseButNoKey(String file, String complaint) {
        assertThat(Reading.of(file.replace('/', '\n')).errors())
                .singleElement()
                .asString()
                .startsWith(complaint)
                .doesNotContainPattern("\\p{XDigit}{16}");
    }

    @Test
    void aVendorsQuantityAndColumnsMustMatch() {
        assertThat(Reading.of("Quantity : 2\nvar_Out: IMSI/KI\n$I $K", WITH_OP).errors())
                .singleElement()
                .asString()
                .startsWith("Quantity is 2, but the file has 1");
        assertThat(Reading.of("var_Out: IMSI/KI/PIN1\n$I $K", WITH_OP).errors())
                .containsExactly("Line 2: has 2 columns, not 3.");
    }

    @Test
    void aShortImsiPassesWhenItIsMeant() {
        assertThat(Reading.of("IMSI,Ki,OPc\n00101123,$K,$C\n'26201123,$K,$C").errors())
                .isEmpty();
        assertThat(Reading.of(
                                "IMSI,Ki,OPc\n26201123,$K,$C",
                                new ReadOptions(
                                        Optional.empty(), Optional.empty(), TransportKeys.NONE, Optional.empty(), true))
                        .entries())
                .hasSize(1);
    }

    @Test
    void aRoundedIccidIsLeftOutWithAWarning() {
        Reading reading = Reading.of("IMSI,ICCID,Ki,OPc\n$I,8.9001E+18,$K,$C");
        assertThat(reading.usual().iccid()).isNull();
        assertThat(reading.warnings()).singleElement().asString().contains("Line 2", "ICCID", "rounded");
    }

    @Test
    void limits() {
        assertThat(Reading.of("IMSI,Ki,OPc\n" + "x".repeat(Limits.LINE_LENGTH + 1))
                        .errors())
                .singleElement()
                .asString()
                .startsWith("Line 2: the line is longer");
        assertThat(Reading.of("{\"imsi\": \"" + "x".repeat(2 << 20)).errors())
                .singleElement()
                .asString()
                .contains("larger than 1 MiB");
        assertThat(Reading.of("IMSI,Ki,OPc\n" + "x,$K,$C\n".repeat(1000)).errors())
                .hasSize(20);
    }

    @Test
    void noDamageCrashesAReaderOrShowsAKey() {
        Random random = new Random(1);
        for (String sample : List.of(
                "IMSI,Ki,OPc,label\n$I,$K,$C,\"a\"\n",
                "$I $K $C 8000 20\n",
                "ue,mil,$I,$K,op,$P,8000,20,9,dynamic\n",
                "Lab,8900100000000005019,001,01,$I,ff,$K,$C\n",
                "var_Out: IMSI/KI/OPC\n$I $K $C\n",
                "$I:a0a1a2a3a4a5a6a7:d1d2d3d4:$K\n",
                "{\"imsi\": \"$I\", \"security\": {\"k\": \"$K\", \"opc\": \"$C\"}}")) {
            for (int round = 0; round < 300; round++) {
                byte[] file = Reading.fill(sample).getBytes(StandardCharsets.UTF_8);
                String troublesome = ",; \n\"'#:0x\u00ff\0";
                for (int hit = 0; hit < 2; hit++) {
                    file[random.nextInt(file.length)] = (byte) troublesome.charAt(random.nextInt(troublesome.length()));
                }
                Reading reading = Reading.of(file, PLAIN);
                assertThat(reading.entries().size() + reading.errors().size()).isPositive();
                assertThat(reading.errors() + " " + reading.warnings()).doesNotContainPattern("\\p{XDigit}{10}");
            }
        }
    }
}
