package dev.quintet.cli.load;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.peer.load.Pace;
import dev.quintet.peer.load.Target;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how hard and for how long. */
final class PaceOptions {
    private static final int MAX_IN_FLIGHT = 65_536;
    private static final int MAX_RATE = 1_000_000;
    private static final int MAX_STEPS = 100;
    private static final int MAX_PORTS = 1000;
    private static final int MAX_SECONDS = (int) Pace.LONGEST.toSeconds();

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            split = ",",
            description = "How long to run; one for each --rate. Give this or --count.")
    private List<Integer> durations = new ArrayList<>();

    @Option(names = "--count", paramLabel = "N", description = "How many authentications to run.")
    private @Nullable Integer count;

    @Option(
            names = "--rate",
            paramLabel = "N",
            split = ",",
            description = "Start N a second, whatever the server does; several make steps. Default: a closed loop.")
    private List<Integer> rates = new ArrayList<>();

    @Option(
            names = "--in-flight",
            paramLabel = "N",
            description =
                    "The most conversations at once. Default: 32, or one for each subscriber if they are fewer; 1024 with --rate.")
    private @Nullable Integer inFlight;

    @Option(
            names = "--ports",
            paramLabel = "N",
            description = "How many source ports. Default: one for each 64 in flight.")
    private @Nullable Integer ports;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Run this long first, uncounted.")
    private int warmUp;

    @Option(
            names = "--prime",
            description = "Begin by authenticating each subscriber once, uncounted, so that all have identities.")
    private boolean prime;

    Pace pace(int subscribers) {
        if (durations.isEmpty() == (count == null)) {
            throw Exit.BAD_INPUT.because("Give one of --duration and --count.");
        }
        int usual = rates.isEmpty() ? Math.min(32, subscribers) : 1024;
        return new Pace(
                inFlight == null ? usual : Converters.within("--in-flight", inFlight, 1, MAX_IN_FLIGHT),
                prime,
                Duration.ofSeconds(Converters.within("--warm-up", warmUp, 0, MAX_SECONDS)),
                steps(),
                count == null ? Pace.NO_COUNT : Converters.within("--count", count, 1, 1_000_000_000));
    }

    int ports(Pace pace) {
        if (ports == null) {
            return Math.min((pace.inFlight() - 1) / 64 + 1, MAX_IN_FLIGHT / Target.REQUESTS_PER_PORT);
        }
        if (Converters.within("--ports", ports, 1, MAX_PORTS) * Target.REQUESTS_PER_PORT < pace.inFlight()) {
            throw Exit.BAD_INPUT.because("--ports is too few for " + pace.inFlight() + " in flight: a port carries "
                    + Target.REQUESTS_PER_PORT + ".");
        }
        return ports;
    }

    private List<Pace.Step> steps() {
        List<Integer> seconds = durations.isEmpty() ? List.of(MAX_SECONDS) : durations;
        if (seconds.size() != Math.max(1, rates.size())) {
            throw Exit.BAD_INPUT.because("Steps need one --duration for each --rate.");
        }
        if (seconds.size() > MAX_STEPS
                || seconds.stream().mapToLong(each -> each).sum() > MAX_SECONDS) {
            throw Exit.BAD_INPUT.because(
                    "--duration allows " + MAX_STEPS + " steps, and " + MAX_SECONDS + " seconds in all.");
        }
        return IntStream.range(0, seconds.size())
                .mapToObj(i -> new Pace.Step(
                        rates.isEmpty()
                                ? Pace.Step.CLOSED_LOOP
                                : Converters.within("--rate", rates.get(i), 1, MAX_RATE),
                        Duration.ofSeconds(Converters.within("--duration", seconds.get(i), 1, MAX_SECONDS))))
                .toList();
    }
}
