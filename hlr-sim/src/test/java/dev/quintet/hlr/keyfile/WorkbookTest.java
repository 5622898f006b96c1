package dev.quintet.hlr.keyfile;

import static dev.quintet.hlr.keyfile.Reading.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String STRINGS =
            "<sst><si><t>IMSI</t></si><si><r><t>K</t></r><r><t>i</t></r><rPh><t>kay</t></rPh></si><si><t>OPc</t></si><si><t>$K</t></si></sst>";
    private static final String HEADER =
            "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='D3' t='s'><v>1</v></c><c r='E3' t='s'><v>2</v></c></row>";
    private static final String TEXT_IMSI = "<c r='B4' t='inlineStr'><is><t>$I</t></is></c>";

    @Test
    void readsTheSheetThatHasKeys() throws IOException {
        assertThat(read("<worksheet/>", sheet(TEXT_IMSI)).usual().line()).isEqualTo(4);
    }

    @Test
    void aNumberServesAsAnImsiOnlyIfItIsWhole() throws IOException {
        assertThat(read(sheet("<c r='B4'><v>2.6201123456789E+14</v></c>"))
                        .entries()
                        .get(0)
                        .imsi()
                        .digits())
                .isEqualTo("262011234567890");
        assertThat(read(sheet("<c r='B4'><v>1010000000501</v></c>")).errors())
                .singleElement()
                .asString()
                .startsWith("Line 4, column 2 (IMSI): has 13 digits");
    }

    @Test
    void refusesTwoSheetsOfKeys() throws IOException {
        assertThat(read(sheet(TEXT_IMSI), sheet(TEXT_IMSI)).errors())
                .singleElement()
                .asString()
                .startsWith("More than one sheet");
    }

    @Test
    void refusesAZipBomb() throws IOException {
        assertThat(read("<worksheet>" + " ".repeat(16 << 20) + "</worksheet>").errors())
                .singleElement()
                .asString()
                .startsWith("The workbook unpacks to more");
    }

    @Test
    void refusesEntitiesDeepNestingAndTruncation() throws IOException {
        assertThat(read("<!DOCTYPE w [<!ENTITY a 'b'>]>" + sheet(TEXT_IMSI)).errors())
                .containsExactly(XmlPart.DAMAGED);
        assertThat(read("<a>".repeat(100) + "</a>".repeat(100)).errors()).containsExactly(XmlPart.DAMAGED);
        byte[] whole = workbook(sheet(TEXT_IMSI));
        assertThat(Reading.of(Arrays.copyOf(whole, whole.length / 2), PLAIN).errors())
                .containsExactly(XmlPart.DAMAGED);
    }

    private static String sheet(String imsiCell) {
        return "<worksheet><sheetData>" + HEADER + "<row r='4'>" + imsiCell
                + "<c r='D4' t='s'><v>3</v></c><c t='str'><f>A1</f><v>$C</v></c></row></sheetData></worksheet>";
    }

    private static Reading read(String... sheets) throws IOException {
        return Reading.of(workbook(sheets), PLAIN);
    }

    private static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i <= sheets.length; i++) {
                zip.putNextEntry(new ZipEntry(
                        i < sheets.length ? "xl/worksheets/sheet" + (i + 1) + ".xml" : "xl/sharedStrings.xml"));
                zip.write(Reading.fill(i < sheets.length ? sheets[i] : STRINGS).getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
