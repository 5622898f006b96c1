package dev.quintet.cli.explain;

import dev.quintet.cli.analysis.Finding;
import dev.quintet.cli.capture.CaptureSummary;
import dev.quintet.cli.capture.CapturedConversation.Result;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The counts over a whole capture. */
final class Totals {
    private final Map<Result, Long> results = new EnumMap<>(Result.class);
    private final Map<Finding.Code, Long> findings = new EnumMap<>(Finding.Code.class);
    private long conversations;

    /** What a capture without conversations has instead. */
    static String describeEmpty(CaptureSummary summary) {
        if (summary.frames() == 0) {
            return "The capture has no packets. Check its interface and its filter.";
        }
        return "The capture has no authentication over RADIUS or EAPOL. In " + count(summary.frames(), "frame")
                + " it has: " + list(summary.otherPackets()) + ".";
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    void add(Item item) {
        conversations++;
        results.merge(item.conversation().result(), 1L, Long::sum);
        item.analysis().findings().forEach(finding -> findings.merge(finding.code(), 1L, Long::sum));
    }

    long conversations() {
        return conversations;
    }

    Map<String, Long> results() {
        Map<String, Long> named = new LinkedHashMap<>();
        results.forEach((result, count) -> named.put(Item.id(result), count));
        return Collections.unmodifiableMap(named);
    }

    Map<String, Long> findings() {
        Map<String, Long> named = new LinkedHashMap<>();
        findings.forEach((code, count) -> named.put(code.id(), count));
        return Collections.unmodifiableMap(named);
    }

    /** Such as "3 conversations in 40 frames: 2 accept, 1 reject. Findings: 1 op-as-opc." */
    String describe(CaptureSummary summary) {
        return count(conversations, "conversation") + " in " + count(summary.frames(), "frame") + ": " + list(results())
                + (findings.isEmpty() ? ". No findings." : ". Findings: " + list(findings()) + ".");
    }

    private static String list(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", "));
    }
}
