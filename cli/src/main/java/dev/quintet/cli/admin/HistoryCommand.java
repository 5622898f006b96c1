package dev.quintet.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.cli.common.Exit;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lists conversations and dropped packets. */
@Command(
        name = "history",
        description = "List authentications, newest first, with the cause of each failure. Dropped packets follow.",
        footer = "  quintet history --imsi 001010000000001")
public final class HistoryCommand extends ApiCommand {
    private static final String ROW = "%-12s  %-19s  %-15s  %-9s  %-4s  %-7s  %8s  %s%s";
    private static final int MAX_DROPS_SHOWN = 10;

    @Option(names = "--imsi", paramLabel = "I", description = "An IMSI, or its beginning and *.")
    private @Nullable String imsi;

    @Option(names = "--result", paramLabel = "R", description = "accept, reject or timeout.")
    private @Nullable String result;

    @Option(names = "--cause", paramLabel = "C", description = "Such as unknown-subscriber.")
    private @Nullable String cause;

    @Option(names = "--method", paramLabel = "M", description = "sim, aka or aka-prime.")
    private @Nullable String method;

    @Option(names = "--kind", paramLabel = "K", description = "full or fast.")
    private @Nullable String kind;

    @Option(names = "--client", paramLabel = "NAME", description = "The RADIUS client.")
    private @Nullable String client;

    @Option(names = "--nas", paramLabel = "ADDRESS", description = "The NAS's IP address.")
    private @Nullable String nas;

    @Option(names = "--station", paramLabel = "MAC", description = "The Calling-Station-Id.")
    private @Nullable String station;

    @Option(names = "--ssid", paramLabel = "NAME", description = "The Wi-Fi network.")
    private @Nullable String ssid;

    @Option(names = "--after", paramLabel = "ID", description = "Go on from this authentication to older ones.")
    private @Nullable String after;

    @Option(names = "--limit", paramLabel = "N", description = "How many, up to 1000. Default: ${DEFAULT-VALUE}.")
    private int limit = 20;

    @Override
    protected Exit run() throws IOException {
        Map<String, String> filters = filters();
        ObjectNode page = (ObjectNode) api.get("/authentications?limit=" + limit
                + filters.entrySet().stream()
                        .map(filter -> "&" + filter.getKey() + "=" + URLEncoder.encode(filter.getValue(), UTF_8))
                        .collect(Collectors.joining()));
        // A dropped packet has no subscriber, method or result to match.
        if (filters.isEmpty()) {
            page.set("dropped", api.get("/drops").path("items"));
            page.set("warnings", api.get("/status").get("warnings"));
        }
        return report(page, () -> {
            printAuthentications(page.path("items"));
            printDrops(page.path("dropped"));
            for (JsonNode warning : page.path("warnings")) {
                out().println();
                TerminalText.paragraph(out(), "", "Warning: " + warning.asString());
            }
            if (page.path("next").isString()) {
                err().println("There are more. Go on with --after " + TerminalText.of(page, "next") + ".");
            }
        });
    }

    private Map<String, String> filters() {
        Map<String, String> filters = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> filter =
                (name, value) -> Optional.ofNullable(value).ifPresent(given -> filters.put(name, given));
        filter.accept("imsi", imsi);
        filter.accept("result", result);
        filter.accept("cause", cause);
        filter.accept("method", method);
        filter.accept("kind", kind);
        filter.accept("client", client);
        filter.accept("nas", nas);
        filter.accept("station", station);
        filter.accept("ssid", ssid);
        filter.accept("after", after);
        return filters;
    }

    private void printAuthentications(JsonNode items) {
        if (items.isEmpty()) {
            out().println(filters().isEmpty() ? "No authentications yet." : "No authentication matches.");
            if (imsi != null && imsi.matches("[0-9]{1,13}")) {
                err().println("For the IMSIs that begin so, write --imsi '" + imsi + "*'.");
            }
            return;
        }
        UnaryOperator<String> ssidCell = ssidColumn(items);
        out().println(ROW.formatted(
                "ID", "TIME", "IMSI", "METHOD", "KIND", "RESULT", "MS", ssidCell.apply("SSID"), "CAUSE"));
        for (JsonNode item : items) {
            String remark =
                    item.path("traced").asBoolean() ? item.path("cause").asString("") : "(no trace: sampled out)";
            out().println(ROW.formatted(
                            TerminalText.of(item, "id"),
                            TerminalText.time(item, "time"),
                            TerminalText.of(item, "imsi"),
                            TerminalText.of(item, "method"),
                            TerminalText.of(item, "kind"),
                            TerminalText.of(item, "result"),
                            String.format(
                                    Locale.ROOT,
                                    "%.1f",
                                    item.path("latencyMillis").asDouble()),
                            ssidCell.apply(TerminalText.of(item, "ssid")),
                            remark)
                    .stripTrailing());
            if (item.has("explanation")) {
                TerminalText.paragraph(out(), "    ", TerminalText.of(item, "explanation"));
            }
        }
    }

    /** The column is as wide as its longest name, and is left out if there is none. */
    private static UnaryOperator<String> ssidColumn(JsonNode items) {
        int width = items.valueStream()
                .mapToInt(item -> item.path("ssid").asString("").length())
                .max()
                .orElse(0);
        return text -> width == 0 ? "" : ("%-" + Math.max(width, "SSID".length()) + "s  ").formatted(text);
    }

    private void printDrops(JsonNode drops) {
        if (!drops.isEmpty()) {
            out().printf("%nDropped packets, by source:%n");
        }
        drops.valueStream().limit(MAX_DROPS_SHOWN).forEach(drop -> {
            out().println(TerminalText.of(drop, "source") + "  " + TerminalText.of(drop, "cause") + "  "
                    + TerminalText.of(drop, "count") + " in all, the last at " + TerminalText.time(drop, "lastSeen"));
            TerminalText.paragraph(out(), "    ", "Dropped because " + TerminalText.of(drop, "explanation"));
        });
        if (drops.size() > MAX_DROPS_SHOWN) {
            out().println("--json has " + (drops.size() - MAX_DROPS_SHOWN) + " more.");
        }
    }
}
