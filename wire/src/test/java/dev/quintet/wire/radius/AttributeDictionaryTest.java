package dev.quintet.wire.radius;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code FreeRadiusDictionaryIT} holds the encodings against FreeRADIUS. These are the edges. */
class AttributeDictionaryTest {
    private static final String FILE = """
            ATTRIBUTE Speed 200 integer
            VALUE Speed 56 1
            ATTRIBUTE Until 201 date
            ATTRIBUTE Station 202 ether
            ATTRIBUTE Offset 203 signed
            ATTRIBUTE Pair 204 octets[2]
            VALUE Pair Both 3
            ATTRIBUTE Filter 205 abinary
            ATTRIBUTE Group 206 string has_tag
            ATTRIBUTE Kind 207 integer has_tag
            ATTRIBUTE Tagged-Address 208 ipaddr has_tag
            ATTRIBUTE Internal 1000 integer
            ATTRIBUTE Plain-Password 2 string
            ATTRIBUTE Limits 241.5 tlv
            ATTRIBUTE Note 241.5.1 string
            ATTRIBUTE Ports 241.5.2 tlv
            ATTRIBUTE Low 241.5.2.1 byte
            ATTRIBUTE High 241.5.2.2 byte
            ATTRIBUTE Long 245.1 integer
            ATTRIBUTE Name 1 string Aruba
            ATTRIBUTE Passphrase 2 string Aruba,encrypt=2
            ATTRIBUTE Pin 3 string Aruba,secret
            ATTRIBUTE MS-Hash 1 octets Microsoft
            """;
    private static final AttributeDictionary DICTIONARY = AttributeDictionary.load(
                    List.of(Path.of("d")), file -> new ByteArrayInputStream(FILE.getBytes(UTF_8)))
            .orThrow(IllegalStateException::new);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Speed = 0x38                       | 00000038                   | Speed = 56
        Until = 1970-01-01T01:00:01+01:00  | 00000001                   | Until = 1970-01-01T00:00:01Z
        Station = 2-0-0-0-0-A              | 02000000000a               | Station = 02:00:00:00:00:0a
        Offset = -2147483648               | 80000000                   | Offset = -2147483648
        Group = 0x0141                     | 000141                     | Group = \\x01A
        Kind:31 = 16777215                 | 1fffffff                   | Kind:31 = 16777215
        Note = x;Low = 1;High = 2          | 05 010378 0208010301020302 | Note = x, Low = 1, High = 2
        Pin = 1                            | 000039e7 030331            | Pin
        """)
    void isSentAndShown(String lines, String hex, String shown) throws MalformedException {
        assertThat(DICTIONARY.parse(List.of(lines.split(";"))).orThrow())
                .singleElement()
                .returns(Octets.fromHex(hex), RadiusAttribute::value)
                .returns(shown, DICTIONARY::describe);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Speed = 56                         | 56 is also the name of its value 1
        Speed = Fast                       | must give Speed a number from 0 to 4294967295, or one of its named values: 56
        Speed:1 = 2                        | no dictionary marks it has_tag
        Until = 2030-01-31                 | must give Until a time
        Until = 2200-01-01T00:00:00Z       | from 1970 to 2106
        Station = 02:00                    | a MAC address
        Offset = 2147483648                | from -2147483648 to 2147483647
        Low = 256                          | from 0 to 255
        Pair = 0x01                        | exactly 2 bytes
        Pair = Both                        | a VALUE names a number
        Filter = ip in forward             | must give Filter its bytes, as 0x and hex
        Limits = 5                         | must give Limits its bytes
        Kind:32 = 1                        | a tag from 0 to 31
        Kind = 16777216                    | from 0 to 16777215
        Tagged-Address = 192.0.2.1         | names Tagged-Address, which has a tag
        Internal = 1                       | names Internal, which is internal to FreeRADIUS
        Passphrase = x                     | names Passphrase, which belongs to the protocol itself or is encrypted
        Plain-Password = x                 | is encrypted
        MS-Hash = x                        | is encrypted
        Vendor-Specific = 0x000039e7020378 | is encrypted
        """)
    void isRefusedByName(String line, String problem) {
        assertThat(refusal(line)).contains(problem);
    }

    @Test
    void whatDoesNotFitOneAttributeIsRefused() {
        assertThat(refusal("Note = " + "x".repeat(251))).isEqualTo("must give Note 1 to 250 bytes");
        assertThat(refusal("Note = " + "x".repeat(250), "Low = 1")).contains("Note and the next members of its TLV");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        26  | 000039e7 010378 020378 090378 | Name = x, Passphrase, Vendor-14823-9 = 0x78 | 000039e7 010378 020300 090378
        26  | 000039e7 020978               | Vendor-14823                                | 000039e7 000000
        26  | 00000137 630378               | Vendor-311-99                               | 00000137 630300
        26  | 00000009 010978               | Vendor-9 = 0x010978                         | 00000009 010978
        2   | 78                            | Plain-Password                              | 00
        245 | 01 80 00000001                | Long = 0x00000001                           | 01 80 00000001
        241 | 05 0903ff                     | Attribute-241.5.9 = 0xFF                    | 05 0903ff
        """)
    void isTakenApartAndMasked(int type, String hex, String shown, String masked) throws MalformedException {
        RadiusAttribute attribute = new RadiusAttribute(type, Octets.fromHex(hex));
        RadiusPacket packet = new RadiusPacket(RadiusPacket.ACCESS_ACCEPT, 1, Octets.zeros(16), List.of(attribute));

        assertThat(DICTIONARY.describe(attribute)).isEqualTo(shown);
        assertThat(RadiusPacket.parse(RadiusDissection.of(packet, Optional.empty(), DICTIONARY)
                                .masked())
                        .orThrow()
                        .find(type))
                .contains(Octets.fromHex(masked));
    }

    private static String refusal(String... lines) {
        return DICTIONARY.parse(List.of(lines)).fold(List::toString, problem -> problem);
    }
}
