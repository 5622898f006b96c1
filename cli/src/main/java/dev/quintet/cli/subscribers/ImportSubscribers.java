package dev.quintet.cli.subscribers;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.ProgressBar;
import dev.quintet.hlr.keyfile.Limits;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.keyfile.TransportKeys;
import dev.quintet.hlr.transfer.TransferRoutes;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Sends a key file to the HLR, which reads it. */
@Command(
        name = "import",
        description = {
            "Import a key file: all of it, or nothing.",
            "The layout is recognised by content: CSV or .xlsx with a header, a card vendor's file, triplets, or what pySim, hostapd, Open5GS, free5GC, OAI, Magma, PyHSS, osmo-hlr, srsRAN, Amarisoft or UERANSIM keeps. A stored SQN is never lowered."
        },
        footer = {
            "  quintet subscribers import cards.csv --dry-run",
            "  quintet subscribers import table.csv --columns opc,-,imsi,k,sqn --sqn-base 10",
            "  quintet subscribers import batch.out --op 000102030405060708090a0b0c0d0e0f"
        })
final class ImportSubscribers extends SubscriberCall {
    @Parameters(paramLabel = "FILE", description = "Up to 1 GiB and 2000000 subscribers; - is standard input.")
    private Path file = Path.of("-");

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "Refuse any other format than this one, such as csv or open5gs. Default: by content.")
    private @Nullable String format;

    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description =
                    "What the columns of a table hold, in their order, such as opc,-,imsi,k. A - leaves one out. Any header is replaced.")
    private @Nullable String columns;

    @Option(
            names = "--sqn-base",
            paramLabel = "10|16",
            description = "Whether the SQNs are decimal or hex. Default: as the source writes them.")
    private @Nullable String sqnBase;

    @Option(names = "--op", paramLabel = "HEX", description = "The OP of the rows that have neither OP nor OPc.")
    private @Nullable String op;

    @Option(
            names = "--transport-key",
            paramLabel = "[COLUMN:]HEX",
            description =
                    "The AES key that all key columns, or one, are encrypted under, as by pySim. May be repeated.")
    private List<String> transportKeys = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of text that is not Unicode. Default: windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--short-imsis", description = "Accept IMSIs of fewer than 15 digits.")
    private boolean shortImsis;

    @Option(names = "--replace", description = "Replace stored keys that differ from the file's.")
    private boolean replace;

    @Option(names = "--dry-run", description = "Show what would happen, and change nothing.")
    private boolean dryRun;

    @Override
    protected Exit run() throws IOException {
        if (columns != null) {
            Converters.valid("--columns", ReadOptions.parseColumns(columns));
        }
        if (sqnBase != null) {
            Converters.valid("--sqn-base", ReadOptions.parseSqnBase(sqnBase));
        }
        JsonNode reply = upload();
        report(reply, () -> print(reply));
        return reply.path("conflicts").isEmpty() ? Exit.OK : Exit.FAILED;
    }

    private JsonNode upload() throws IOException {
        boolean piped = file.toString().equals("-");
        if (!piped && (Files.isDirectory(file) || !Files.isReadable(file))) {
            throw Exit.BAD_INPUT.because("Cannot read " + file + ": "
                    + (Files.isDirectory(file)
                            ? "it is a folder."
                            : Files.exists(file) ? "permission denied." : "there is no such file."));
        }
        long size = piped ? 0 : Files.size(file);
        if (size > Limits.FILE_SIZE) {
            throw Exit.BAD_INPUT.because(Limits.FILE_TOO_LARGE);
        }
        String path = PATH + "/import?dryRun=" + dryRun + "&replace=" + replace + "&shortImsis=" + shortImsis
                + parameter("format", format) + parameter("encoding", encoding)
                + parameter("columns", columns) + parameter("sqnBase", sqnBase);
        Map<String, String> headers = keyHeaders();
        try (InputStream in = piped ? System.in : new FileInputStream(file.toFile());
                ProgressBar progress = new ProgressBar(err(), size, ", waiting for the database")) {
            return api.upload(path, headers, progress.watch(in));
        }
    }

    /** Checked here too, because the HTTP client would quote a value that no header can hold. */
    private Map<String, String> keyHeaders() {
        Map<String, String> headers = new HashMap<>();
        if (op != null) {
            headers.put(
                    TransferRoutes.OP_HEADER,
                    ReadOptions.parseOp(op)
                            .orThrow(problem -> Exit.BAD_INPUT.because("--op " + problem + "."))
                            .reveal()
                            .hex());
        }
        if (!transportKeys.isEmpty()) {
            String keys = String.join(",", transportKeys);
            TransportKeys.parse(keys).orThrow(problem -> Exit.BAD_INPUT.because("--transport-key " + problem + "."));
            headers.put(TransferRoutes.TRANSPORT_KEY_HEADER, keys.replaceAll("\\P{Graph}", ""));
        }
        return headers;
    }

    private static String parameter(String name, @Nullable String value) {
        return value == null ? "" : "&" + name + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8);
    }

    private void print(JsonNode reply) {
        reply.path("warnings").forEach(warning -> err().println("Warning: " + warning.asString()));
        out().println(describe(reply.path("columns")));
        if (dryRun) {
            row(List.of("LINE", "IMSI", "ALGORITHM", "AMF", "SQN", "ICCID", "LABEL"));
            reply.path("preview")
                    .forEach(item -> row(Stream.of("line", "imsi", "algorithm", "amf", "sqn", "iccid", "label")
                            .map(field ->
                                    item.hasNonNull(field) ? item.path(field).asString() : "-")
                            .toList()));
        }
        JsonNode counts = reply.path("counts");
        out().println((dryRun ? "Dry run, nothing imported. Read as " : "Imported as ")
                + reply.path("format").asString() + ": "
                + Stream.of("new", "unchanged", "changed", "conflicting")
                        .filter(kind -> dryRun || !kind.equals("conflicting"))
                        .map(kind -> counts.path(kind).asInt() + " " + kind)
                        .collect(Collectors.joining(", "))
                + ".");
        reply.path("conflicts")
                .forEach(
                        conflict -> err().println("  " + conflict.path("detail").asString()));
        if (!reply.path("conflicts").isEmpty()) {
            err().println("The import would be refused. To replace the stored keys, give --replace.");
        }
    }

    /** Such as "Read column 1 as imsi, column 3 (ki) as k. Not read: column 2." */
    private static String describe(JsonNode mappings) {
        String read = mappings.valueStream()
                .filter(mapping -> mapping.hasNonNull("field"))
                .map(mapping -> source(mapping) + " as " + mapping.path("field").asString()
                        + (mapping.hasNonNull("base")
                                ? (mapping.path("base").asInt() == 10 ? " in decimal" : " in hex")
                                : ""))
                .collect(Collectors.joining(", "));
        List<String> unread = mappings.valueStream()
                .filter(mapping -> !mapping.hasNonNull("field"))
                .map(mapping -> mapping.path("column").asString())
                .toList();
        return "Read " + read + "."
                + (unread.isEmpty()
                        ? ""
                        : " Not read: " + (unread.size() == 1 ? "column " : "columns ") + String.join(", ", unread)
                                + ".");
    }

    private static String source(JsonNode mapping) {
        if (!mapping.hasNonNull("column")) {
            return mapping.path("name").asString();
        }
        boolean renamed = mapping.hasNonNull("name")
                && !mapping.path("name")
                        .asString()
                        .equalsIgnoreCase(mapping.path("field").asString());
        return "column " + mapping.path("column").asInt()
                + (renamed ? " (" + mapping.path("name").asString() + ")" : "");
    }

    private void row(List<String> cells) {
        out().printf("%-4s  %-15s  %-9s  %-4s  %-12s  %-20s  %s%n", cells.toArray());
    }
}
