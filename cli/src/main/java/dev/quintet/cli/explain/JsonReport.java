package dev.quintet.cli.explain;

import dev.quintet.cli.analysis.Analysis;
import dev.quintet.cli.analysis.Finding;
import dev.quintet.cli.capture.CaptureSummary;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.cli.common.Json;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One JSON object, written as it grows, with each of its {@code items} on a line. */
final class JsonReport implements Report {
    private static final String OPENING = "{\"items\":[";

    private record FindingJson(String code, String sentence) {
        static FindingJson of(Finding finding) {
            return new FindingJson(finding.code().id(), finding.sentence());
        }
    }

    private record HopJson(String protocol, String client, String server, List<Long> frames, long retransmissions) {
        static HopJson of(Hop hop) {
            return new HopJson(
                    Item.id(hop.protocol()),
                    hop.client(),
                    hop.server(),
                    hop.messages().stream().map(CapturedMessage::frame).toList(),
                    hop.messages().stream()
                            .mapToLong(CapturedMessage::retransmissions)
                            .sum());
        }
    }

    private record SummaryJson(
            long frames,
            long conversations,
            Map<String, Long> results,
            Map<String, Long> findings,
            Map<String, Long> otherPackets) {}

    private final PrintWriter out;
    private boolean isOpen;

    JsonReport(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void add(Item item) {
        Analysis analysis = item.analysis();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("number", item.number());
        fields.put("result", item.result());
        fields.put("findings", analysis.findings().stream().map(FindingJson::of).toList());
        fields.put("notes", analysis.notes());
        fields.put("time", item.start().toString());
        fields.put("millis", item.millis());
        analysis.method().ifPresent(method -> fields.put("method", method.id()));
        analysis.kind().ifPresent(kind -> fields.put("kind", kind.id()));
        analysis.identity()
                .ifPresent(identity -> fields.put("identity", identity.bytes().printable()));
        analysis.imsi().ifPresent(imsi -> fields.put("imsi", imsi.toString()));
        fields.put("gaps", item.conversation().gaps().stream().map(Item::id).toList());
        fields.put("hops", item.conversation().hops().stream().map(HopJson::of).toList());
        out.print((isOpen ? "," : OPENING) + "\n" + Json.MAPPER.writeValueAsString(fields));
        isOpen = true;
    }

    @Override
    public void finish(Totals totals, CaptureSummary summary) {
        SummaryJson counts = new SummaryJson(
                summary.frames(), totals.conversations(), totals.results(), totals.findings(), summary.otherPackets());
        out.println((isOpen ? "\n" : OPENING) + "],\n\"summary\":" + Json.MAPPER.writeValueAsString(counts)
                + ",\n\"warnings\":" + Json.MAPPER.writeValueAsString(summary.warnings()) + "}");
    }
}
