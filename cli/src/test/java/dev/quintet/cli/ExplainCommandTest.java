package dev.quintet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.capture.Samples;
import dev.quintet.cli.capture.Samples.Link;
import dev.quintet.cli.common.Json;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The command's reports and exit codes. */
class ExplainCommandTest {
    private static final String RES = "a54211d5e3ba50bf";

    @TempDir
    Path folder;

    private final List<RadiusPacket> packets = Samples.radius(1, 0);
    private final CaptureFile capture = Samples.file(CaptureFile.RAW, Link.DIRECT.frames(packets));
    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    @Test
    void drawsTheLadderWithoutResOrSignatures() throws IOException {
        Path page = folder.resolve("page.html");

        assertThat(explain(save(capture.pcap()), "--html", page)).isZero();

        assertThat(out.toString())
                .contains(
                        "Result            accept",
                        "RADIUS from 10.0.0.1:40000 to 10.0.0.2:31812, frames 1 to 6",
                        "    3.0  |< Access-Challenge, EAP-AKA Challenge ---",
                        "AT_RES = 8 bytes (masked)",
                        " . Calling-Station-Id = ",
                        "1 conversation in 6 frames: 1 accept. No findings.");
        String signature = packets.get(0)
                .find(RadiusAttribute.MESSAGE_AUTHENTICATOR)
                .orElseThrow()
                .hex();
        assertThat(out + Files.readString(page)).doesNotContain(RES, signature.substring(0, 12));
        explain(save(capture.pcap()), "--brief");
        assertThat(out.toString()).contains("AT_RES").doesNotContain("Calling-Station-Id");
    }

    @Test
    void jsonHasAnItemForEachConversationAndAFindingIsExitOne() throws IOException {
        Octets unanswered = Link.DIRECT.frame(Samples.radius(2, 10).get(0));
        Path file = save(capture.add(unanswered).after(3000).add(unanswered).pcapng());

        assertThat(explain(file, "--json")).isEqualTo(1);

        JsonNode report = Json.MAPPER.readTree(out.toString());
        assertThat(report.path("items").findValuesAsString("result")).containsExactly("accept", "timeout");
        assertThat(report.at("/items/0/findings")).isEmpty();
        assertThat(report.at("/items/1/findings/0/code").asString()).isEqualTo("no-answer");
        assertThat(report.at("/items/1/hops/0/retransmissions").asInt()).isEqualTo(1);
        assertThat(report.at("/summary/findings/no-answer").asInt()).isEqualTo(1);

        explain(file, "--json", "--failed");
        assertThat(Json.MAPPER.readTree(out.toString()).path("items").findValuesAsString("number"))
                .containsExactly("2");
    }

    @Test
    void aFileThatIsCutShortSaysSoAndBlamesNobody() throws IOException {
        Octets whole = capture.pcap();

        assertThat(explain(save(whole.slice(0, whole.size() - 5)), "--json")).isZero();

        assertThat(err.toString()).contains("cut short after frame 5");
        assertThat(Json.MAPPER.readTree(out.toString()).at("/warnings/0").asString())
                .contains("cut short");
        assertThat(explain(save(capture.snap(96).pcap()), "--secret", "testing123"))
                .isZero();
        assertThat(out.toString()).contains("(only 68 bytes were captured)").doesNotContain("Malformed");
    }

    @Test
    void theCapturesTextStaysText() throws IOException {
        Octets name = Octets.utf8("</code><script>alert(1)</script>\u001b[2J");
        List<RadiusAttribute> attributes = new ArrayList<>(RadiusAttribute.eapMessage(
                EapPacket.response(1, EapPacket.IDENTITY, name).encode()));
        attributes.add(new RadiusAttribute(RadiusAttribute.USER_NAME, name));
        Path file = Files.move(
                save(new CaptureFile(CaptureFile.RAW)
                        .add(Link.DIRECT.frame(Samples.request(0, attributes)))
                        .pcap()),
                folder.resolve("<img src=x>.pcap"));
        Path page = folder.resolve("page.html");

        explain(file, "--html", page);

        assertThat(out.toString()).contains("<script>").doesNotContain("\u001b");
        assertThat(Files.readString(page))
                .contains("&lt;script&gt;", "&lt;img src=x&gt;")
                .doesNotContain("<script", "<img", "url(", "href");
    }

    @Test
    void thePageKeepsEveryKindWithinItsLimitAndReplacesOnlyItself() throws IOException {
        for (int user = 2; user <= 60; user++) {
            Link.DIRECT.frames(Samples.radius(user, 3 * user)).forEach(capture::add);
        }
        capture.add(new Link(1, 40_000, 8, 1812).frame(Samples.radius(61, 0).get(0)));
        Path file = save(capture.pcap());
        Path page = folder.resolve("page.html");

        explain(file, "--html", page);
        assertThat(Files.readString(page)).contains("Accepted: the first 50 of 60", "Conversation 61");
        explain(file, "--html", page, "--brief");
        assertThat(folder.resolve("page.html.bak")).doesNotExist();
        assertThat(explain(file, "--html", file)).isEqualTo(2);
        assertThat(Files.readAllBytes(file)).isEqualTo(capture.pcap().toArray());
    }

    @Test
    void whatHoldsNoAuthenticationIsExitTwoWithTheReason() throws IOException {
        CaptureFile other = new CaptureFile(CaptureFile.RAW);
        assertRefused(save(other.pcap()), "has no packets");
        other.add(Frames.ipv4(1, 2, Frames.UDP, Frames.udp(40_000, 53, Octets.zeros(30))));
        assertRefused(
                save(other.pcap()), "no authentication over RADIUS or EAPOL. In 1 frame it has: 1 UDP port 53 (DNS).");
        assertRefused(save(Octets.utf8("No.,Time,Source,Destination\n")), "it is text");
        assertRefused(folder, "it is a folder");
        assertRefused(folder.resolve("absent"), "there is no such file");
    }

    private void assertRefused(Path file, String reason) {
        assertThat(explain(file)).isEqualTo(2);
        assertThat(err.toString()).contains(reason);
        assertThat(out.toString()).isEmpty();
    }

    private Path save(Octets bytes) throws IOException {
        return Files.write(folder.resolve("capture"), bytes.toArray());
    }

    private int explain(Object... arguments) {
        out = new StringWriter();
        err = new StringWriter();
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(
                        Stream.concat(Stream.of("explain"), Stream.of(arguments).map(Object::toString))
                                .toArray(String[]::new));
    }
}
