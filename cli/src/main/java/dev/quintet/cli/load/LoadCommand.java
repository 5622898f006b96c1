package dev.quintet.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.cli.peer.PolicyOptions;
import dev.quintet.cli.peer.ServerOptions;
import dev.quintet.peer.load.Fleet;
import dev.quintet.peer.load.Generator;
import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Mix;
import dev.quintet.peer.load.Observer;
import dev.quintet.peer.load.Pace;
import dev.quintet.peer.load.Target;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.net.Addresses;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Puts a RADIUS server under load, and reports what it withstood. */
@Command(
        name = "load",
        description = {
            "Put a RADIUS server under load, and report its rate, latency and failures.",
            "Several --method values make a mix. Every MSK is checked. Ctrl-C ends the run with a report."
        },
        footer = {
            "  quintet load --method aka,sim --fast 50 --duration 10 --html load.html \\",
            "    --imsi 001010000000001 --subscribers 10 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
public final class LoadCommand extends BaseCommand {
    @Mixin
    private final ServerOptions server = new ServerOptions();

    @Mixin
    private final SubscriberOptions subscriber = new SubscriberOptions();

    @Mixin
    private final PolicyOptions policy = new PolicyOptions();

    @Mixin
    private final MixOptions mixing = new MixOptions();

    @Mixin
    private final PaceOptions pacing = new PaceOptions();

    @Mixin
    private final Thresholds thresholds = new Thresholds();

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write the report as a page with plots.")
    private @Nullable Path html;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    @Override
    protected Exit run() throws IOException {
        Fleet fleet = mixing.fleet(subscriber, policy);
        Mix mix = mixing.mix(policy.methods());
        Pace pace = pacing.pace(fleet.size());
        Target target = new Target(server.address(), server.secret(), server.timeout(), pacing.ports(pace));
        thresholds.validate();
        // Before the run, which may be long.
        OutputFile page = html == null ? null : OutputFile.of("--html", html);
        if (pace.isClosedLoop() && pace.inFlight() > fleet.size()) {
            err().println("There are fewer --subscribers than --in-flight, so conversations will share IMSIs.");
        }
        Generator generator = new Generator(target, fleet, mix, pace, quiet ? new Observer() {} : new Progress(err()));
        CompletableFuture<Boolean> reported = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            generator.stop();
            reported.completeOnTimeout(false, target.timeout().toSeconds() + 5, TimeUnit.SECONDS)
                    .join();
        }));
        try {
            Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
            LoadResult result = generate(generator, target);
            return report(new Run(started, target, fleet, mix, pace, result, thresholds.check(result)), page);
        } finally {
            reported.complete(true);
        }
    }

    private static LoadResult generate(Generator generator, Target target) {
        try {
            return generator.run();
        } catch (IOException e) {
            throw Exit.NO_ANSWER.because(
                    "Cannot reach " + Addresses.format(target.server()) + ": " + Failures.reason(e) + ".");
        }
    }

    private Exit report(Run run, @Nullable OutputFile page) throws IOException {
        if (json) {
            Json.print(out(), run.json());
        } else if (run.result().answered()) {
            TextReport.print(out(), run);
        }
        if (!run.result().answered()) {
            run.result().failures().forEach(failure -> err().println(failure.explanation()));
        }
        if (page != null) {
            page.write(
                    HtmlReport::isReport,
                    err(),
                    file -> file.write(HtmlReport.page(run).getBytes(UTF_8)));
        }
        return run.exit();
    }
}
