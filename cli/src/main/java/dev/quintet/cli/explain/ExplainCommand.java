package dev.quintet.cli.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.quintet.cli.analysis.Analyser;
import dev.quintet.cli.analysis.KeyOptions;
import dev.quintet.cli.capture.Capture;
import dev.quintet.cli.capture.CaptureException;
import dev.quintet.cli.capture.CaptureSummary;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.cli.common.ProgressBar;
import dev.quintet.wire.radius.AttributeDictionary;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads a capture, and reports on each conversation as it ends. */
@Command(
        name = "explain",
        description = {
            "Draw each authentication in a capture of RADIUS or EAPOL, and name what went wrong.",
            "It needs no lab, and keys are masked. Exit 1 means that it has a finding."
        },
        footer = {
            "  quintet explain failure.pcapng --secret testing123 --keys cards.csv",
            "  quintet explain busy.pcap.gz --failed --html report.html"
        })
public final class ExplainCommand extends BaseCommand {
    @Parameters(
            paramLabel = "CAPTURE",
            description = "A pcap or pcapng file, which may be gzipped, or - for standard input.")
    private @Nullable Path file;

    @Mixin
    private final KeyOptions keys = new KeyOptions();

    @Option(names = "--failed", description = "Leave out the accepts that have no finding.")
    private boolean onlyFailed;

    @Option(names = "--brief", description = "Leave the RADIUS attributes out.")
    private boolean brief;

    @Option(
            names = "--dictionary",
            paramLabel = "FILE",
            description = "A FreeRADIUS dictionary that names a vendor's attributes. May be repeated.")
    private List<Path> dictionaries = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON instead of ladders.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write one self-contained page.")
    private @Nullable Path html;

    @Override
    protected Exit run() throws IOException {
        Analyser analyser = new Analyser(keys.secrets());
        AttributeDictionary dictionary = Converters.valid("--dictionary", AttributeDictionary.load(dictionaries));
        dictionary.warnings().forEach(err()::println);
        Steps steps = new Steps(dictionary, !brief);
        OutputFile page = html == null ? null : OutputFile.of("--html", html);
        if (html != null
                && !isPiped()
                && Files.exists(html)
                && Files.exists(file())
                && Files.isSameFile(html, file())) {
            throw Exit.BAD_INPUT.because("--html must not name the capture itself.");
        }
        HtmlReport htmlReport =
                new HtmlReport(isPiped() ? "standard input" : String.valueOf(file().getFileName()), steps);
        List<Report> reports = new ArrayList<>(List.of(json ? new JsonReport(out()) : new TextReport(out(), steps)));
        if (page != null) {
            reports.add(htmlReport);
        }

        Totals totals = new Totals();
        CaptureSummary summary = read(analyser, totals, reports);
        reports.forEach(report -> report.finish(totals, summary));
        summary.warnings().forEach(err()::println);
        if (totals.conversations() == 0) {
            throw Exit.BAD_INPUT.because(Totals.describeEmpty(summary));
        }
        if (page != null) {
            page.write(
                    HtmlReport::isReport,
                    err(),
                    out -> out.write(htmlReport.page().getBytes(UTF_8)));
            err().println("Wrote " + html + ".");
        }
        return totals.findings().isEmpty() ? Exit.OK : Exit.FAILED;
    }

    private CaptureSummary read(Analyser analyser, Totals totals, List<Report> reports) throws IOException {
        try (InputStream in = open();
                ProgressBar progress = new ProgressBar(
                        err(), !isPiped() && Files.isRegularFile(file()) ? Files.size(file()) : 0, "")) {
            CaptureSummary summary = Capture.open(progress.watch(in)).read(conversation -> {
                Item item = new Item(totals.conversations() + 1, conversation, analyser.analyse(conversation));
                totals.add(item);
                if (!(onlyFailed && item.isClean())) {
                    progress.erase();
                    reports.forEach(report -> report.add(item));
                    requireReader();
                }
            });
            progress.erase();
            return summary;
        } catch (CaptureException e) {
            throw cannotRead(String.valueOf(e.getMessage()));
        }
    }

    /** After {@code | head} has had enough, the rest of a large file need not be read. */
    private void requireReader() {
        if (html == null && (out().checkError() || System.out.checkError())) {
            throw Exit.BAD_INPUT.because("Stopped, because standard output takes no more.");
        }
    }

    private InputStream open() {
        try {
            // Files.newInputStream cannot read a named pipe through a buffer.
            return isPiped() ? System.in : new FileInputStream(file().toFile());
        } catch (FileNotFoundException e) {
            throw cannotRead(
                    Files.isDirectory(file())
                            ? "it is a folder"
                            : Files.notExists(file()) ? "there is no such file" : "this user may not read it");
        }
    }

    private RuntimeException cannotRead(String problem) {
        return Exit.BAD_INPUT.because("Cannot read " + (isPiped() ? "standard input" : file()) + ": " + problem + ".");
    }

    private boolean isPiped() {
        return file().toString().equals("-");
    }

    private Path file() {
        return requireNonNull(file);
    }
}
