package dev.quintet.hlr.keyfile;

import static dev.quintet.hlr.keyfile.Reading.PLAIN;
import static dev.quintet.hlr.keyfile.Reading.fill;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file was saved, it gives the same subscriber. */
class SavedFormsTest {
    private static final String CLEAN = "Name,IMSI,Ki,OPc\nGerät,$I,$K,$C\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void byteOrderMark(String encoding) {
        assertThat(Reading.of(fill("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding)), PLAIN)
                        .usual()
                        .label())
                .isEqualTo("Gerät");
        Reading.of(
                        fill("\uFEFF{\"imsi\": \"$I\", \"security\": {\"k\": \"$K\", \"opc\": \"$C\"}}")
                                .getBytes(Charset.forName(encoding)),
                        PLAIN)
                .usual();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void noByteOrderMark(String encoding) {
        Reading reading = Reading.of(fill(CLEAN).getBytes(Charset.forName(encoding)), PLAIN);
        assertThat(reading.usual().label()).isEqualTo("Gerät");
        assertThat(reading.warnings()).hasSize(encoding.startsWith("UTF") ? 0 : 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1251", "Shift_JIS", "IBM866"})
    void namedCodePage(String encoding) {
        Charset charset = Charset.forName(encoding);
        Reading reading = Reading.of(
                fill(CLEAN.replace("Gerät", "Карта")).getBytes(charset),
                new ReadOptions(Optional.empty(), Optional.empty(), TransportKeys.NONE, Optional.of(charset), false));
        assertThat(reading.usual().label()).isEqualTo("Карта");
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r", "\n"})
    void lineEnds(String end) {
        assertThat(Reading.of(CLEAN.replace("\n", end)).usual().line()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|", "   ", " , "})
    void separators(String separator) {
        assertThat(Reading.of(CLEAN.replace(",", separator)).usual().label()).isEqualTo("Gerät");
    }

    @Test
    void sepLine() {
        Reading.of("sep=~\n" + CLEAN.replace(',', '~')).usual();
    }

    @Test
    void titleRows() {
        assertThat(Reading.of("IMSI and Ki of the lab's cards\nBatch 7; \"urgent, really\n,,,\n" + CLEAN)
                        .usual()
                        .line())
                .isEqualTo(5);
        Reading.of("Our cards\n\n$I $K $C 8000 000000000020\n").usual();
    }

    @Test
    void emptyRowsAndColumns() {
        Reading.of("\n,,,,,\n,IMSI,,Ki,OPc,,\n\n,$I,,$K,$C,,\n,,,,,\n \n").usual();
        Reading.of(",,ue1,mil,,$I,$K,opc,$C,8000,000000000020,9,dynamic,,\n,,,\n")
                .usual();
    }

    @ParameterizedTest
    @ValueSource(strings = {"opc,KI,imsi", " OP_c , k , Imsi ", "OPc (hex),Key,IMSI:"})
    void headerCaseAndOrder(String header) {
        Reading.of(header + "\n$C,$K,$I").usual();
    }

    @Test
    void quotes() {
        assertThat(Reading.of("\"Name\",\"IMSI\",\"Ki\",\"OPc\"\n\"a, \"\"b\"\"\nc\", \"$I\" ,'$K,=\"$C\"\n")
                        .usual()
                        .label())
                .isEqualTo("a, \"b\" c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0x465B5CE8B199B49FAA5F0A2EE238A6BC",
                "465b5ce8 b199b49f aa5f0a2e\u00a0e238a6bc",
                "46:5b:5c:e8:b1:99:b4:9f:aa:5f:0a:2e:e2:38:a6:bc"
            })
    void hexSpellings(String k) {
        Reading.of(CLEAN.replace("$K", k)).usual();
    }

    @Test
    void rowsOfUnitsAndTotalsAreLeftOutWithAWarning() {
        Reading reading = Reading.of("IMSI,Ki,OPc\n,(hex),(hex)\n$I,$K,$C\nTotal,1,\n");
        reading.usual();
        assertThat(reading.warnings()).singleElement().asString().startsWith("Line 2 and 1 more: left out");
    }

    @Test
    void aLabelIsNormalised() {
        assertThat(Reading.of(CLEAN.replace("Gerät", "Gera\u0308t\u00a01"))
                        .usual()
                        .label())
                .isEqualTo("Gerät 1");
    }

    @Test
    void commentsAboveJson() {
        Reading.of("# core\n// lab\n{\"imsi\": \"$I\", \"security\": {\"k\": \"$K\", \"opc\": \"$C\"}}")
                .usual();
    }

    @Test
    void aRepeatedHeaderIsSkipped() {
        assertThat(Reading.of(CLEAN + CLEAN).entries()).hasSize(2);
    }

    @Test
    void aHashMayBeACommentOrAName() {
        assertThat(Reading.of("Name,IMSI,Ki,OPc\n# spare cards\n#1,$I,$K,$C")
                        .usual()
                        .label())
                .isEqualTo("#1");
        Reading.of("#,IMSI,Ki,OPc\n1,$I,$K,$C").usual();
    }
}
