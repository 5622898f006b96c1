package dev.quintet.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.server.trace.Pcapng;
import dev.quintet.server.trace.Trace;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Shows or exports one conversation. */
@Command(
        name = "trace",
        description = "Show an authentication as a ladder across peer, server and HLR. Keys are masked.",
        footer = {"  quintet trace last", "  quintet trace last --pcapng failure.pcapng"})
public final class TraceCommand extends ApiCommand {
    @Parameters(arity = "0..1", paramLabel = "ID", description = "An id from 'quintet history', or last (the default).")
    private String id = "last";

    @Option(names = "--brief", description = "Leave the RADIUS attributes out.")
    private boolean brief;

    @Option(names = "--pcapng", paramLabel = "FILE", description = "Write the packets for Wireshark instead.")
    private @Nullable Path capture;

    @Override
    protected Exit run() throws IOException {
        String path = "/authentications/" + URLEncoder.encode(id.equals("last") ? last() : id, UTF_8);
        JsonNode entry = api.get(path);
        if (!entry.path("trace").isObject()) {
            report(entry, () -> printSummary(entry));
            throw Exit.FAILED.because("There is no trace. " + TerminalText.of(entry, "traceMissing"));
        }
        if (capture != null) {
            byte[] packets = Pcapng.of(Json.MAPPER.treeToValue(entry.path("trace"), Trace.class))
                    .toArray();
            // Always keep an existing capture as a backup: it may have other packets, or a trace that the history has
            // dropped.
            OutputFile.of("--pcapng", capture).write(head -> false, err(), file -> file.write(packets));
            return report(Map.of("pcapng", capture.toString()), () -> out().println("Wrote " + capture + "."));
        }
        return report(entry, () -> {
            printSummary(entry);
            out().println();
            TraceLadder.draw(entry.path("trace").path("steps"), !brief).forEach(out()::println);
        });
    }

    private String last() throws IOException {
        JsonNode items = api.get("/authentications?limit=1").path("items");
        if (items.isEmpty()) {
            throw Exit.FAILED.because("The history has no authentication yet.");
        }
        return TerminalText.of(items.get(0), "id");
    }

    private void printSummary(JsonNode entry) {
        line(
                "Result",
                TerminalText.of(entry, "result")
                        + (entry.has("cause")
                                ? " (" + TerminalText.of(entry, "cause") + "). " + TerminalText.of(entry, "explanation")
                                : ""));
        line(
                "Time",
                TerminalText.time(entry, "time")
                        + String.format(
                                Locale.ROOT,
                                ", after %.1f ms",
                                entry.path("latencyMillis").asDouble()));
        line(
                "Method",
                entry.has("method") ? TerminalText.of(entry, "method") + ", " + TerminalText.of(entry, "kind") : "-");
        line(
                "NAS",
                TerminalText.of(entry, "nas") + ", client " + TerminalText.of(entry, "client") + ", station "
                        + TerminalText.of(entry, "station"));
        line(
                "SSID",
                entry.has("ssid")
                        ? "\"" + TerminalText.of(entry, "ssid") + "\", from " + TerminalText.of(entry, "ssidSource")
                        : "-");
        line("IMSI", TerminalText.of(entry, "imsi"));
        if (entry.has("vectorSource")) {
            line("Vectors from", TerminalText.of(entry, "vectorSource"));
        }
        JsonNode trace = entry.path("trace");
        if (trace.has("keyIdentity")) {
            line(
                    "Keys derive from",
                    "\"" + TerminalText.of(trace, "keyIdentity") + "\" ("
                            + TerminalText.of(trace, "keyIdentityHex").length() / 2 + " bytes)");
        }
        if (entry.has("scenario")) {
            JsonNode allowed = trace.path("reaction").path("allowed");
            line(
                    "Scenario",
                    TerminalText.of(entry, "scenario")
                            + (!allowed.isBoolean()
                                    ? ""
                                    : allowed.asBoolean()
                                            ? ": the standard allows what the peer did"
                                            : ": the standard does not allow what the peer did"));
        }
    }

    private void line(String label, String text) {
        TerminalText.labelled(out(), label, text);
    }
}
