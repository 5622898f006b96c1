package dev.quintet.fuzz;

import dev.quintet.cli.analysis.Analyser;
import dev.quintet.cli.analysis.Analysis;
import dev.quintet.cli.analysis.Secrets;
import dev.quintet.cli.capture.Capture;
import dev.quintet.cli.capture.CaptureException;
import dev.quintet.cli.capture.CaptureSummary;
import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.bytes.Octets;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import dev.quintet.wire.radius.RadiusDissection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An input is a capture file. */
final class CaptureTarget implements Target {
    private static final Map<Integer, String> LINK_HEADERS = Map.of(
            0, "02000000",
            1, "020000000002 020000000001 88a8 0064 8100 00c8 0800",
            113, "0000 0001 0006 0200000000010000 0800",
            127, "00000800 00000000 8801 0000 020000000002 020000000001 020000000002 0000 0000 aaaa03000000 0800",
            276, "0800 0000 00000002 0001 00 06 0200000000010000");

    @Override
    public List<Octets> seeds() {
        Octets udp = Frames.udp(
                40_000, 1812, PacketsTarget.radius(PacketsTarget.eap().get(1)).get(0));
        List<Octets> seeds = new ArrayList<>();
        LINK_HEADERS.forEach((type, header) -> {
            CaptureFile file = new CaptureFile(type)
                    .add(Octets.concat(Octets.fromHex(header), Frames.ipv4(1, 2, Frames.UDP, udp)));
            seeds.addAll(List.of(
                    file.pcap(),
                    file.pcapng(),
                    file.order(ByteOrder.BIG_ENDIAN).snap(90).pcapng()));
        });
        for (int version : List.of(4, 6)) {
            CaptureFile file = new CaptureFile(CaptureFile.RAW);
            Frames.fragments(version, 1, 2, udp, 40).forEach(file::add);
            seeds.add(file.nanosecondPcap());
        }
        CaptureFile file = new CaptureFile(CaptureFile.ETHERNET);
        Octets start = Frames.eapol(Frames.mac(1), Frames.PAE_GROUP, 1, Octets.EMPTY);
        seeds.add(Octets.concat(
                file.section(),
                file.describeInterface(Octets.fromHex("0900 0100 8a000000 0e00 0800 0100000000000000")),
                file.block(2, Octets.zeros(12), file.sized(start)),
                file.block(3, file.number(start.size(), 4), start),
                file.block(5, Octets.zeros(4), file.timestamp(9999))));
        return seeds;
    }

    @Override
    public void check(Octets input) throws IOException {
        Capture capture;
        try {
            capture = Capture.open(new ByteArrayInputStream(input.toArray()));
        } catch (CaptureException refusal) {
            EapTarget.requirePrintable(refusal.getMessage());
            return;
        }
        Analyser analyser = new Analyser(Secrets.NONE);
        Set<Long> frames = new HashSet<>();
        CaptureSummary summary =
                capture.read(conversation -> check(conversation, analyser.analyse(conversation), frames));
        summary.warnings().forEach(EapTarget::requirePrintable);
        Target.require(
                frames.size()
                                + summary.otherPackets().values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum()
                        <= summary.frames(),
                "no frame counts twice");
    }

    private static void check(CapturedConversation conversation, Analysis analysis, Set<Long> frames) {
        analysis.notes().forEach(EapTarget::requirePrintable);
        analysis.findings().forEach(finding -> EapTarget.requirePrintable(finding.sentence()));
        Target.require(!conversation.hops().isEmpty(), "a conversation has a hop");
        for (Hop hop : conversation.hops()) {
            Target.require(!hop.messages().isEmpty(), "a hop has a message");
            for (CapturedMessage message : hop.messages()) {
                Target.require(frames.add(message.frame()), "a frame is in one conversation, once");
                Target.require(!message.truncated() || message.complaint().isEmpty(), "a cut packet is not blamed");
                if (hop.protocol() == Hop.Protocol.RADIUS) {
                    RadiusDissection shown = RadiusDissection.of(message.readableRadius(), analysis.keys(message));
                    EapTarget.requirePrintable(shown.radius());
                    EapTarget.requirePrintable(shown.eap());
                }
            }
        }
    }
}
