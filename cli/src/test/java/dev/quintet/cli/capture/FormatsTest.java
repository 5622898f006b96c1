package dev.quintet.cli.capture;

import static dev.quintet.cli.capture.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.cli.capture.Samples.Link;
import dev.quintet.cli.capture.Samples.Read;
import dev.quintet.core.bytes.Octets;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files, link layers and IP. */
class FormatsTest {
    private static final String WHOLE = "ACCEPT 1 2 3 4 5 6";
    private static final Instant START = Instant.ofEpochSecond(CaptureFile.START_SECONDS);

    private final List<RadiusPacket> packets = Samples.radius(1, 0);
    private final List<Octets> frames = Link.DIRECT.frames(packets);
    private final CaptureFile file = Samples.file(CaptureFile.RAW, frames);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsEachFormatInEitherByteOrder(boolean bigEndian) throws IOException {
        file.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Octets pcap = file.pcap();
        Octets twoMembers = Octets.concat(gzip(pcap.slice(0, 100)), gzip(pcap.from(100)));

        for (Octets bytes : List.of(pcap, file.nanosecondPcap(), file.pcapng(), gzip(file.pcapng()), twoMembers)) {
            Read read = read(bytes);
            assertThat(read.outlines()).containsExactly(WHOLE);
            assertThat(read.summary()).isEqualTo(new CaptureSummary(6, Map.of(), List.of()));
            assertThat(read.firstHop().messages().get(5).time()).isEqualTo(START.plusMillis(5));
            assertThat(read.firstHop().messages().get(5).request()).contains(packets.get(4));
            assertThat(read.firstHop().client()).isEqualTo("10.0.0.1:40000");
        }
    }

    @Test
    void sectionsHaveTheirOwnInterfacesAndEachInterfaceItsOwnClock() {
        CaptureFile big = new CaptureFile(CaptureFile.RAW).order(ByteOrder.BIG_ENDIAN);
        long seconds = CaptureFile.START_SECONDS;
        Octets binaryWithOffset = Octets.concat(Octets.fromHex("0009 0001 8a000000 000e 0008"), big.number(seconds, 8));
        Read read = read(Octets.concat(
                file.section(),
                new CaptureFile(CaptureFile.ETHERNET).describeInterface(Octets.EMPTY),
                file.describeInterface(Octets.fromHex("0900 0100 09000000")),
                file.packetBlock(1, seconds * 1_000_000_000 + 7, frames.get(0)),
                file.block(4, Octets.zeros(4)),
                file.block(
                        2,
                        Octets.of(1, 0, 9, 9),
                        file.timestamp(seconds * 1_000_000_000 + 8),
                        file.sized(frames.get(1))),
                big.section(),
                big.describeInterface(binaryWithOffset),
                big.packetBlock(0, 512, frames.get(2)),
                big.block(3, big.number(frames.get(3).size(), 4), frames.get(3)),
                big.packetBlock(0, 768, frames.get(4)),
                big.packetBlock(0, 1024, frames.get(5))));

        assertThat(read.outlines()).containsExactly(WHOLE);
        assertThat(read.firstHop().messages())
                .extracting(CapturedMessage::time)
                .containsExactly(
                        START.plusNanos(7),
                        START.plusNanos(8),
                        START.plusMillis(500),
                        START.plusMillis(500),
                        START.plusMillis(750),
                        START.plusSeconds(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0   | 02000000
        108 | 00000002
        228 | ''
        1   | 020000000002 020000000001 0800
        1   | 020000000002 020000000001 8100 0064 0800
        1   | 020000000002 020000000001 88a8 0064 8100 00c8 0800
        113 | 0000 0001 0006 0200000000010000 0800
        113 | 0000 0001 0006 0200000000010000 8100 0064 0800
        276 | 0800 0000 00000002 0001 00 06 0200000000010000
        105 | 0801 0000 020000000002 020000000001 020000000002 0000 aaaa03000000 0800
        127 | 00000800 00000000 8801 0000 020000000002 020000000001 020000000002 0000 0000 aaaa03000000 0800
        """)
    void readsEachLinkTypeAndIgnoresATrailer(int linkType, String header) {
        List<Octets> framed = frames.stream()
                .map(ip -> Octets.concat(Octets.fromHex(header), ip, Octets.fromHex("deadbeef")))
                .toList();

        assertThat(read(Samples.file(linkType, framed).pcap()).outlines()).containsExactly(WHOLE);
    }

    @Test
    void passesOverIpv6ExtensionHeaders() {
        Octets extensions =
                Octets.fromHex("3c00 000000000000 3301 0000000000000000000000000000 1101 00000000000000000000");
        CaptureFile capture = new CaptureFile(CaptureFile.RAW);
        frames.forEach(ip -> capture.add(Frames.ipv6(ip.u8(15), ip.u8(19), 0, Octets.concat(extensions, ip.from(20)))));

        Read read = read(capture.pcap());

        assertThat(read.outlines()).containsExactly(WHOLE);
        assertThat(read.firstHop().server()).isEqualTo("[fd00::2]:31812");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void reassemblesFragmentsThatAreShuffledDoubledAndShareAnIdentification(int version) {
        CaptureFile capture = new CaptureFile(CaptureFile.RAW);
        Random random = new Random(version);
        for (Octets ip : frames) {
            List<Octets> pieces = new ArrayList<>(Frames.fragments(version, ip.u8(15), ip.u8(19), ip.from(20), 48));
            pieces.addAll(List.copyOf(pieces));
            Collections.shuffle(pieces, random);
            pieces.forEach(capture::add);
            capture.after(20);
        }

        Read read = read(capture.pcap());

        assertThat(read.firstHop().messages())
                .map(each -> each.radius().orElseThrow())
                .isEqualTo(packets);
        assertThat(read.summary().otherPackets()).isEmpty();
    }

    @Test
    void aFirstFragmentAloneIsATruncatedMessageInItsPlace() {
        List<Octets> filtered = new ArrayList<>(frames);
        filtered.set(2, Frames.fragments(4, 1, 2, frames.get(2).from(20), 104).get(0));

        Read read = read(Samples.file(CaptureFile.RAW, filtered).pcap());

        assertThat(read.outlines()).containsExactly(WHOLE + " [TRUNCATED]");
        assertThat(read.summary().warnings())
                .singleElement()
                .asString()
                .contains("frame 3 lacks its later IP fragments");
    }

    @Test
    void aSnapLengthLeavesTheConversationInOnePiece() {
        for (int length = 32; length < 130; length++) {
            Read read = read(file.snap(length).pcapng());

            assertThat(read.outlines()).as("at %d", length).containsExactly(WHOLE + " [TRUNCATED]");
            assertThat(read.summary().warnings()).singleElement().asString().contains("snap length of " + length);
            assertThat(read.firstHop().messages())
                    .allMatch(each -> each.complaint().isEmpty());
        }
    }

    @Test
    void aFileThatIsCutAnywhereYieldsItsWholeFramesAndSaysSo() {
        for (Octets whole : List.of(file.pcap(), file.pcapng())) {
            int unreported = 0;
            for (int size = 48; size < whole.size(); size++) {
                Read read = read(whole.slice(0, size));
                long count = read.summary().frames();
                assertThat(read.conversations().stream().flatMap(each -> each.hops().get(0).messages().stream()))
                        .hasSize((int) count);
                if (!read.summary().warnings().equals(List.of("The file is cut short after frame " + count + "."))) {
                    unreported++;
                }
            }
            assertThat(unreported).as("only cuts between frames cannot be seen").isLessThanOrEqualTo(6);
        }
        assertThat(read(file.pcap().slice(0, file.pcap().size() - 1)).outlines())
                .containsExactly("TIMEOUT 1 2 3 4 5 [END]");
    }

    @Test
    void damageEndsTheReadingAndKeepsWhatCameBefore() throws IOException {
        Octets zipped = gzip(file.pcap());
        Map<Octets, String> cases = Map.of(
                Octets.concat(file.pcap(), Octets.zeros(64)), "its next record claims 0 bytes",
                Octets.concat(file.pcap(), Octets.EMPTY.padTo(16, 0xff)), "its next record claims 4294967295 bytes",
                Octets.concat(file.pcapng(), file.packetBlock(3, 0, frames.get(0))), "names interface 3",
                Octets.concat(file.pcapng(), Octets.fromHex("04000000 0c000000 10000000")), "two different lengths",
                zipped.overwrite(zipped.size() - 8, Octets.zeros(4)), "gzip");

        cases.forEach((bytes, problem) -> {
            Read read = read(bytes);
            assertThat(read.outlines()).containsExactly(WHOLE);
            assertThat(read.summary().warnings()).singleElement().asString().contains("damaged after frame 6", problem);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''                       | it is empty
        d4c3b2a1 0200            | it ends inside its header
        0a0d0d0a 1c000000 010203 | it ends inside its header
        28b52ffd 00              | zstd
        504b0304 00              | zip
        1f8b 0102030405060708    | gzip
        fffe d400 c300           | PowerShell
        31303a30303a3031204950   | it is text
        00010203                 | neither pcap nor pcapng
        """)
    void namesWhatAFileIsInstead(String hex, String problem) {
        assertThatThrownBy(() -> read(Octets.fromHex(hex)))
                .hasCauseInstanceOf(CaptureException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void countsWhatIsNotRadiusAndTakesNoNoiseForIt() {
        CaptureFile capture = new CaptureFile(CaptureFile.RAW);
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            byte[] noise = new byte[20 + random.nextInt(300)];
            random.nextBytes(noise);
            // A DNS query whose identifier and flags read as an Access-Request of 256 bytes.
            Octets query = Octets.copyOf(noise).overwrite(0, Octets.fromHex("01000100"));
            capture.add(Frames.ipv4(1, 2, Frames.UDP, Frames.udp(1024 + i, 53, query)));
        }
        capture.add(Frames.ipv4(1, 2, 6, Octets.fromHex("0823 9c40").padTo(20, 0)));

        Read read = read(capture.pcap());

        assertThat(read.conversations()).isEmpty();
        assertThat(read.summary().otherPackets())
                .containsExactly(
                        Map.entry("UDP port 53 (DNS)", 20_000L),
                        Map.entry("TCP port 2083 (RadSec, which is encrypted)", 1L));
        assertThat(read(Samples.file(220, frames).pcap()).summary().warnings())
                .singleElement()
                .asString()
                .contains("link type 220");
    }

    private static Octets gzip(Octets bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes.toArray());
        }
        return Octets.copyOf(zipped.toByteArray());
    }
}
