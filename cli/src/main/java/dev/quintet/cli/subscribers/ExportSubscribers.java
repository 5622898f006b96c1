package dev.quintet.cli.subscribers;

import dev.quintet.cli.client.ApiClient;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.hlr.transfer.ExportLines;
import dev.quintet.hlr.transfer.TransferRoutes;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the HLR's subscribers to standard output or a file. */
@Command(
        name = "export",
        description = "Export all subscribers as CSV, or for hostapd, srsRAN, Open5GS or osmo-hlr.",
        footer = {
            "  quintet subscribers export --with-keys --output backup.csv",
            "  quintet subscribers export --format milenage_db --with-keys"
        })
final class ExportSubscribers extends BaseCommand {
    @Mixin
    private final ApiClient api = new ApiClient();

    @Option(
            names = "--format",
            paramLabel = "F",
            description =
                    "csv, milenage_db, srsran, open5gs (JSON) or osmo_hlr (VTY commands). Default: ${DEFAULT-VALUE}.")
    private String format = "csv";

    @Option(names = "--with-keys", description = "Include the keys, in clear. Only such an export can be imported.")
    private boolean withKeys;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description =
                    "A file, which only you can read and which appears once it is whole. Default: standard output.")
    private @Nullable Path output;

    private int leftOut;

    /** How many subscribers were left out of a format that has no comments to list them in. */
    private long leftOutUnlisted;

    @Override
    protected Exit run() throws IOException {
        if (output == null) {
            download(new FileOutputStream(FileDescriptor.out));
        } else {
            OutputFile.of("--output", output).secret().write(ExportLines::isWithoutKeys, err(), this::download);
        }
        if (leftOut > 0) {
            err().println("Warning: subscribers left out: " + leftOut
                    + ". A comment in the export names each, with the reason.");
        }
        if (leftOutUnlisted > 0) {
            err().println("Warning: subscribers left out: " + leftOutUnlisted
                    + ". They are barred, or do not use plain Milenage.");
        }
        return Exit.OK;
    }

    private void download(OutputStream target) throws IOException {
        HttpHeaders headers = api.download(
                SubscriberCall.PATH + "/export?withKeys=" + withKeys + "&format="
                        + URLEncoder.encode(format, StandardCharsets.UTF_8),
                new FilterOutputStream(target) {
                    private static final String MARK = "\n" + ExportLines.LEFT_OUT;
                    private int matched;

                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        for (int at = offset; at < offset + length; at++) {
                            matched = bytes[at] == MARK.charAt(matched) ? matched + 1 : bytes[at] == '\n' ? 1 : 0;
                            if (matched == MARK.length()) {
                                leftOut++;
                                matched = 0;
                            }
                        }
                        target.write(bytes, offset, length);
                    }
                });
        leftOutUnlisted =
                headers.firstValueAsLong(TransferRoutes.LEFT_OUT_HEADER).orElse(0);
    }
}
