package dev.quintet.wire.radius;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.message.Dissection;
import dev.quintet.fuzz.Target;
import java.io.ByteArrayInputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An input is a dictionary, a file that it may include as {@code more}, and lines of {@code Name = value}, with a zero byte
 * after each. No file on disk is opened.
 */
public final class DictionaryTarget implements Target {
    private static final Pattern PRINTABLE = Pattern.compile("\\p{Print}+");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final String VENDOR =
            "VENDOR Acme 32473 %s\nBEGIN-VENDOR Acme %s\n$INCLUDE- none\n%sEND-VENDOR Acme\n";
    private static final String ATTRIBUTES = """
            ATTRIBUTE Role 1 integer has_tag # a comment
            VALUE Role Guest 0x10
            ATTRIBUTE Key 2 octets[2] encrypt=2
            ATTRIBUTE Limits 3 tlv
            ATTRIBUTE Until 3.1 date
            BEGIN-TLV Limits
            ATTRIBUTE Range 2 ipv6prefix
            ATTRIBUTE Station 3 ether secret
            END-TLV Limits
            """;
    private static final String LINES = """
            Role:1 = Guest
            Until = 2030-01-31T12:00:00Z
            Range = 2001:db8::/32
            Station = 02:00:00:00:00:01
            """;

    @Override
    public List<Octets> seeds() {
        List<String> seeds = new ArrayList<>();
        for (String format : List.of("", "format=4,0", "format=2,2", "format=1,1,c")) {
            seeds.add(VENDOR.formatted(format, "", ATTRIBUTES) + "\0\0" + LINES);
        }
        seeds.add("$INCLUDE more\0" + VENDOR.formatted("", "format=Extended-Vendor-Specific-5", ATTRIBUTES) + "\0"
                + LINES);
        Stream.of("combo-ip ::1", "ipv4prefix 192.0.2.0/24", "ifid 0:0:0:1", "signed -1", "integer64 0xff", "byte 7")
                .map(pair -> pair.split(" ", 2))
                .forEach(pair -> seeds.add("ATTRIBUTE A 241.9 %s\r\nATTRIBUTE B 9 %1$s Cisco\0\0A = %s\nB = %2$s"
                        .formatted(pair[0], pair[1])));
        return seeds.stream().map(Octets::utf8).toList();
    }

    @Override
    public void check(Octets input) {
        String[] parts = (input.latin1() + "\0\0").split("\0", -1);
        AttributeDictionary.load(List.of(Path.of("first")), file -> {
                    int index = List.of("first", "more").indexOf(file.toString());
                    if (index < 0) {
                        throw new NoSuchFileException(file.toString());
                    }
                    return new ByteArrayInputStream(
                            Octets.fromLatin1(parts[index]).toArray());
                })
                .fold(
                        dictionary -> use(
                                dictionary,
                                new String(Octets.fromLatin1(parts[2]).toArray(), UTF_8)),
                        problem -> {
                            Target.require(problem.contains(", line "), "a complaint names the line");
                            Target.require(!CONTROL.matcher(problem).find(), "a complaint has no control character");
                            return true;
                        });
    }

    private static boolean use(AttributeDictionary dictionary, String text) {
        List<RadiusAttribute> attributes = new ArrayList<>(
                dictionary.parse(text.lines().toList()).toOptional().orElse(List.of()));
        Octets raw = Octets.utf8(text).slice(0, Math.min(text.length(), RadiusAttribute.MAX_VALUE_SIZE));
        for (int type : List.of(RadiusAttribute.VENDOR_SPECIFIC, 241, 245, RadiusAttribute.MESSAGE_AUTHENTICATOR)) {
            attributes.add(new RadiusAttribute(type, raw));
        }
        for (RadiusAttribute attribute : attributes) {
            RadiusPacket packet = new RadiusPacket(RadiusPacket.ACCESS_ACCEPT, 1, Octets.zeros(16), List.of(attribute));
            RadiusDissection dissection = RadiusDissection.of(packet, Optional.empty(), dictionary);
            Target.require(dissection.masked().size() == packet.size(), "masking keeps the size");
            dissection
                    .radius()
                    .forEach(field -> Target.require(
                            PRINTABLE.matcher(field.name() + field.value()).matches(), "what is shown is printable"));
        }
        Target.require(
                dictionary.fields(attributes.get(attributes.size() - 1)).stream()
                        .allMatch(field -> field.value().equals(Dissection.MASKED)),
                "no file unmasks a signature");
        return true;
    }
}
