package dev.quintet.cli.explain;

import dev.quintet.cli.analysis.Analysis;
import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A conversation with its analysis.
 *
 * @param number its place in the order in which the capture's conversations end, from 1
 */
record Item(long number, CapturedConversation conversation, Analysis analysis) {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS xxx").withZone(ZoneId.systemDefault());

    /** Such as {@code accept}, as the reports name a constant. */
    static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Such as "RADIUS from 192.0.2.7:40000 to 192.0.2.1:1812, frames 3 to 8". */
    static String describe(Hop hop) {
        long first = hop.messages().get(0).frame();
        long last = hop.messages().get(hop.messages().size() - 1).frame();
        return hop.protocol() + " from " + hop.client() + " to " + hop.server()
                + (first == last ? ", frame " + first : ", frames " + first + " to " + last);
    }

    boolean isClean() {
        return conversation.result() == CapturedConversation.Result.ACCEPT
                && analysis.findings().isEmpty();
    }

    String result() {
        return id(conversation.result());
    }

    Instant start() {
        return times().min(Comparator.naturalOrder()).orElseThrow();
    }

    /** From its first message to its last. */
    double millis() {
        return ChronoUnit.MICROS.between(
                        start(), times().max(Comparator.naturalOrder()).orElseThrow())
                / 1000.0;
    }

    /** The labelled lines that follow the result and the findings. */
    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Time", TIME.format(start()) + String.format(Locale.ROOT, ", for %.1f ms", millis()));
        analysis.method()
                .ifPresent(method -> facts.put(
                        "Method",
                        method.title()
                                + analysis.kind().map(kind -> ", " + kind.id()).orElse("")));
        analysis.identity()
                .ifPresent(identity -> facts.put("Identity", identity.bytes().printable()));
        analysis.imsi().ifPresent(imsi -> facts.put("IMSI", imsi.toString()));
        return facts;
    }

    private Stream<Instant> times() {
        return conversation.hops().stream()
                .flatMap(hop -> hop.messages().stream())
                .map(CapturedMessage::time);
    }
}
