package dev.quintet.e2e;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.UdpPipe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** FreeRADIUS's own dictionaries, and its encoder as the judge of ours. */
class FreeRadiusDictionaryIT {
    private static final Path FOLDER = Path.of("/usr/share/freeradius");
    private static final int LINES_IN_A_PACKET = 20;

    /** A value of each type, which both programs read. */
    private static final Map<String, String> SAMPLES = Map.ofEntries(
            entry("string", "\"text\""),
            entry("octets", "0x01FE"),
            entry("abinary", "0x" + "01".repeat(32)),
            entry("byte", "201"),
            entry("short", "65021"),
            entry("uint16", "65021"),
            entry("integer", "11259375"),
            entry("uint32", "11259375"),
            entry("integer64", "9876543210987654321"),
            entry("signed", "-1234567"),
            entry("date", "1900000000"),
            entry("ipaddr", "192.0.2.1"),
            entry("combo-ip", "2001:db8::1"),
            entry("ipv6addr", "2001:db8::1"),
            entry("ipv4prefix", "192.0.2.0/24"),
            entry("ipv6prefix", "2001:db8::/32"),
            entry("ifid", "1:20:300:abcd"),
            entry("ether", "02:00:00:0a:0b:0c"));

    /**
     * Radclient 3.2.1 sends the first, an integer, as the string that has since taken its number. It leaves out the TLV of
     * RFC 6930.
     */
    private static final String NOT_COMPARABLE = "(Multi-Link-Flag|IPv6-6rd-).*";

    private static String radclient;
    private static AttributeDictionary dictionary;

    @BeforeAll
    static void load() throws MalformedException {
        radclient = Tools.require("radclient", "freeradius-utils");
        Tools.need(Files.isDirectory(FOLDER), FOLDER + " is missing (Debian: freeradius-common)");
        dictionary =
                AttributeDictionary.load(List.of(FOLDER.resolve("dictionary"))).orThrow();
    }

    @Test
    void everyFileLoadsByItself() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files.filter(file -> file.getFileName().toString().startsWith("dictionary"))
                            .map(file -> AttributeDictionary.load(List.of(file))))
                    .hasSizeGreaterThan(200)
                    .allSatisfy(loaded -> assertThat(loaded).isInstanceOf(Parsed.Ok.class));
        }
        assertThat(dictionary.warnings()).isEmpty();
    }

    @Test
    void radclientEncodesEveryAttributeAndNamedValueAsWeDo() throws IOException, MalformedException {
        List<String> lines = new ArrayList<>();
        for (String line : everyAttributeAndValue(FOLDER.resolve("dictionary"))) {
            if (dictionary.parse(List.of(line)) instanceof Parsed.Malformed<?> refusal) {
                assertThat(refusal.problem())
                        .containsAnyOf("is encrypted", "internal to FreeRADIUS", "also the name of", "a VALUE names");
            } else if (!line.matches(NOT_COMPARABLE)) {
                lines.add(line);
            }
        }
        assertThat(lines).hasSizeGreaterThan(14_000);
        List<List<String>> packets = new ArrayList<>();
        for (int at = 0; at < lines.size(); at += LINES_IN_A_PACKET) {
            packets.add(lines.subList(at, Math.min(lines.size(), at + LINES_IN_A_PACKET)));
        }
        List<List<RadiusAttribute>> theirs = exchange(packets).requests();
        SoftAssertions softly = new SoftAssertions();
        for (int i = 0; i < packets.size(); i++) {
            softly.assertThat(theirs.get(i))
                    .as(packets.get(i)::toString)
                    .isEqualTo(dictionary.parse(packets.get(i)).orThrow());
        }
        softly.assertAll();
    }

    @Test
    void eachSideShowsWhatTheOtherSent() throws IOException, MalformedException {
        List<String> lines = List.of(
                "Service-Type = Framed-User",
                "Tunnel-Type:3 = VLAN",
                "Tunnel-Private-Group-Id:3 = \"42\"",
                "Airespace-QOS-Level = Gold",
                "MS-Primary-DNS-Server = 192.0.2.1",
                "USR-Last-Number-Dialed-Out = \"format 4,0\"",
                "Lucent-Max-Shared-Users = 21",
                "SN-VPN-Name = \"format 2,2\"",
                "WiMAX-Release = \"1.0\"",
                "WiMAX-Accounting-Capabilities = IP-Session-Based",
                "WiMAX-GMT-Timezone-offset = -3600",
                "IP-Port-Type = 1",
                "IP-Port-Limit = 500",
                "FreeRADIUS-802.1X-Anonce = 0x0102",
                "Framed-Interface-Id = 1001:2002:3003:abcd",
                "PMIP6-Home-IPv4-HoA = 192.0.2.0/24",
                "MIP6-Feature-Vector = 9876543210987654321");

        Exchange exchange = exchange(List.of(lines));

        String output = exchange.output();
        assertThat(output.substring(output.indexOf("Received ")).lines().map(String::strip))
                .containsSubsequence(lines);
        assertThat(exchange.requests().get(0).stream().map(dictionary::describe).collect(Collectors.joining(", ")))
                .isEqualTo(String.join(", ", lines).replace("\"", ""));
    }

    private record Exchange(List<List<RadiusAttribute>> requests, String output) {}

    /** Has radclient send each list of lines, and answers with our encoding of the same lines. */
    private static Exchange exchange(List<List<String>> packets) throws IOException, MalformedException {
        Path input = Scratch.file(
                "packets",
                packets.stream().map(lines -> String.join("\n", lines) + "\n").collect(Collectors.joining("\n")));
        try (UdpPipe server = UdpPipe.listeningOn(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                Program client = Program.start(
                        Map.of(),
                        List.of(radclient, "-x", "-r", 1, "-t", 60, "-d", Scratch.folder(), "-D", FOLDER, "-f", input),
                        List.of("127.0.0.1:" + server.localAddress().getPort(), "acct", Cli.SECRET))) {
            List<List<RadiusAttribute>> requests = new ArrayList<>();
            for (List<String> lines : packets) {
                RadiusPacket request =
                        server.receive(Duration.ofSeconds(30)).orElseThrow(() -> new AssertionError(client.output()));
                requests.add(request.attributes());
                server.send(RawNas.secret(Cli.SECRET)
                        .reply(
                                request,
                                RadiusPacket.ACCOUNTING_RESPONSE,
                                dictionary.parse(lines).orThrow()));
            }
            return new Exchange(requests, client.finish().expect(0).output());
        }
    }

    private static List<String> everyAttributeAndValue(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
            String[] words = line.strip().split("\\s+", -1);
            if (words[0].equals("$INCLUDE")) {
                lines.addAll(everyAttributeAndValue(file.resolveSibling(words[1])));
            } else if (words[0].equals("VALUE")) {
                lines.add(words[1] + " = \"" + words[2] + "\"");
            } else if (words[0].equals("ATTRIBUTE") && words[3].startsWith("octets[")) {
                lines.add(words[1] + " = 0x" + "AB".repeat(Integer.parseInt(words[3].replaceAll("\\D", ""))));
            } else if (words[0].equals("ATTRIBUTE") && SAMPLES.containsKey(words[3].toLowerCase(Locale.ROOT))) {
                String tag = line.contains("has_tag") ? ":5" : "";
                lines.add(words[1] + tag + " = " + SAMPLES.get(words[3].toLowerCase(Locale.ROOT)));
            }
        }
        return lines;
    }
}
