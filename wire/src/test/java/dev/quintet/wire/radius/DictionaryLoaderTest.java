package dev.quintet.wire.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a semicolon ends a line. */
class DictionaryLoaderTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        VENDOR V 1;BEGIN-VENDOR V;ATTRIBUTE A 7 byte;END-VENDOR V                    | A = 1      | 26 | 00000001 070301
        vendor v 0x1;begin-vendor V;attribute a 0x07 BYTE#comment                    | A = 1      | 26 | 00000001 070301
        VENDOR V 1;ATTRIBUTE A 7 byte V                                              | A = 1      | 26 | 00000001 070301
        VENDOR V 1;ATTRIBUTE A 7 string has_tag,V                                    | A:2 = x    | 26 | 00000001 07040278
        VENDOR V 1;BEGIN-VENDOR V;END-VENDOR V;ATTRIBUTE A 010 byte                  | A = 1      | 10 | 01
        VALUE A Two 2;ATTRIBUTE A 200 short                                          | a = two    | 200 | 0002
        ATTRIBUTE T 200 tlv;BEGIN-TLV T;ATTRIBUTE A 3 byte;END-TLV T                 | A = 1      | 200 | 030301
        ATTRIBUTE A 200 byte;ATTRIBUTE A 200 short                                   | A = 1      | 200 | 0001
        ATTRIBUTE A 200 byte;ATTRIBUTE B 200 short                                   | A = 1      | 200 | 01
        ATTRIBUTE A 200 byte;ATTRIBUTE B 200 byte;VALUE A One 1                      | B = One    | 200 | 01
        ATTRIBUTE A 200 byte;ATTRIBUTE B 200 string;VALUE A x 1                      | B = x      | 200 | 78
        ATTRIBUTE Plain 241 string;ATTRIBUTE A 241.9 byte                            | A = 1      | 241 | 0901
        ATTRIBUTE Cisco-AVPair 200 string                                            | Cisco-AVPair = x | 200 | 78
        ATTRIBUTE Tunnel-Type 64 integer has_tag                                     | Tunnel-Type:1 = VLAN | 64 | 0100000d
        $INCLUDE- absent;VENDOR V 1 format=2,1                                       | Vendor-1-256 = x | 26 | 00000001 01000478
        """)
    void isUnderstood(String lines, String pair, int type, String hex) throws IOException, MalformedException {
        assertThat(load(write("d", lines)).parse(List.of(pair)).orThrow())
                .containsExactly(new RadiusAttribute(type, Octets.fromHex(hex)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ;ATTRIBUT A 1 byte                                         | 2 | begins with ATTRIBUTE, VALUE
        ATTRIBUTE A 200                                            | 1 | write ATTRIBUTE NAME NUMBER TYPE
        ATTRIBUTE A 200 intger                                     | 1 | 'intger' is not a type
        ATTRIBUTE A 200 byte encrypt=9                             | 1 | 'encrypt=9' is neither a VENDOR
        ATTRIBUTE A=B 200 byte                                     | 1 | a name must be
        ATTRIBUTE A 256 byte Cisco                                 | 1 | must be from 0 to 255, not '256'
        ATTRIBUTE A 1.1 byte Cisco                                 | 1 | defines Vendor-9-1 as a tlv
        VALUE A B one                                              | 1 | must be decimal, or 0x and hex
        VENDOR V 1 format=3,1                                      | 1 | write format=T,L
        VENDOR 1 V                                                 | 1 | a vendor's number must be
        BEGIN-VENDOR V                                             | 1 | no VENDOR line before it defines V
        BEGIN-VENDOR Cisco format=User-Name                        | 1 | with the type evs
        BEGIN-VENDOR Cisco;END-VENDOR Aruba                        | 2 | write END-VENDOR Cisco
        END-TLV T                                                  | 1 | END-TLV has no BEGIN-TLV
        ATTRIBUTE T 200 tlv;BEGIN-TLV T;BEGIN-VENDOR Cisco         | 3 | END-TLV T must come first
        ATTRIBUTE A 200 byte;ATTRIBUTE a 201 byte                  | 2 | d, line 1. Rename one
        VENDOR V 1;VENDOR V 2                                      | 2 | the vendor V has another number
        ATTRIBUTE A 200 byte;VALUE A X 1;VALUE A X 2               | 3 | this value of A has another number
        $INCLUDE absent                                            | 1 | absent, which does not exist
        $INCLUDE .                                                 | 1 | it is a folder
        $INCLUDE- ./d                                              | 1 | the includes form a loop
        """)
    void isRefusedWithFileAndLine(String lines, int line, String problem) throws IOException {
        Path file = write("d", lines);

        assertThat(refusal(file)).contains(file + ", line " + line + ": ", problem);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileFromWindowsIsRead(String charset) throws IOException, MalformedException {
        Path file = Files.writeString(
                folder.resolve("d"),
                "\uFEFFATTRIBUTE\tA\u00a0200 byte\r\n# café\r\nVALUE A One 1\r\n",
                Charset.forName(charset));

        assertThat(load(file).describe(new RadiusAttribute(200, Octets.of(1)))).isEqualTo("A = One");
    }

    @Test
    void anIncludeIsRelativeToItsFileAndMayComeTwice() throws IOException, MalformedException {
        Files.createDirectory(folder.resolve("sub"));
        write("sub/first", "$INCLUDE second;$INCLUDE second");
        write("sub/second", "ATTRIBUTE A 200 byte;VALUE A One 1");

        assertThat(load(write("d", "$INCLUDE sub/first")).describe(new RadiusAttribute(200, Octets.of(1))))
                .isEqualTo("A = One");
    }

    @Test
    void depthCountAndSizeAreLimited() throws IOException, MalformedException {
        for (int depth = 0; depth < DictionaryLoader.MAX_DEPTH; depth++) {
            write("d" + depth, "$INCLUDE d" + (depth + 1));
        }
        write("d" + DictionaryLoader.MAX_DEPTH, "");
        write("half", "#".repeat(DictionaryLoader.MAX_BYTES / 2));

        assertThat(load(folder.resolve("d1")).warnings()).isEmpty();
        assertThat(refusal(folder.resolve("d0"))).contains("limit of 16 files within each other");
        assertThat(refusal(write("many", "$INCLUDE d16;".repeat(1000)))).contains("line 1000", "limit of 1000 files");
        assertThat(refusal(write("big", "$INCLUDE half;$INCLUDE half"))).contains("line 2", "limit of 8 MiB");
    }

    @Test
    void aValueWithoutItsAttributeIsAWarning() throws IOException, MalformedException {
        Path file = write("d", "VALUE Absent One 1;VALUE Absent Two 2");

        assertThat(load(file).warnings())
                .containsExactly(file + ", line 1: no file defines Absent, so its VALUE lines are unused.");
    }

    @Test
    void dictionariesLeaveEachOtherAlone() throws IOException, MalformedException {
        AttributeDictionary one = load(write("one", "VALUE Service-Type Mine 2"));
        AttributeDictionary other = load(write("other", "ATTRIBUTE Kind 6 integer"));

        assertThat(List.of(one, other, AttributeDictionary.builtIn()))
                .map(dictionary -> dictionary.describe(RadiusAttribute.of(RadiusAttribute.SERVICE_TYPE, 2)))
                .containsExactly("Service-Type = Mine", "Kind = Framed-User", "Service-Type = Framed-User");
    }

    private Path write(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace(';', '\n'));
    }

    private static AttributeDictionary load(Path file) throws MalformedException {
        return AttributeDictionary.load(List.of(file)).orThrow();
    }

    private static String refusal(Path file) {
        return AttributeDictionary.load(List.of(file)).fold(dictionary -> "it loaded", problem -> problem);
    }
}
