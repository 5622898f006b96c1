package dev.quintet.cli.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.peer.load.Fleet;
import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Mix;
import dev.quintet.peer.load.Pace;
import dev.quintet.peer.load.Target;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class LoadCommandTest {
    private static final String KEY = "00".repeat(16);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --quiet                                 | Give one of --duration and --count.
            --count 1 --duration 1                  | Give one of --duration and --count.
            --count 0                               | --count must be from 1
            --duration 0                            | --duration must be from 1
            --duration 604800,1 --rate 1,1          | 604800 seconds in all
            --duration 1 --rate 0                   | --rate must be from 1
            --duration 1 --rate 1,2                 | one --duration for each --rate
            --count 1 --in-flight 65537             | --in-flight must be from 1 to 65536
            --count 1 --in-flight 257 --ports 1     | a port carries 256
            --count 1 --subscribers 11              | runs past the largest IMSI
            --count 1 --subscribers 2 --identity me | --identity names one subscriber
            --count 1 --weights 1,2                 | one number for each --method
            --count 1 --fast 101                    | --fast must be from 0 to 100
            --count 1 --max-failures NaN            | --max-failures must be from 0 to 100
            --count 1 --html /                      | --html must name a file
            """)
    void refusesBadFlagsBeforeItSendsAnything(String flags, String complaint) throws IOException {
        try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            LoadCommand command = new LoadCommand();
            String line = "--server 127.0.0.1:%d --method aka --imsi 999990 --k %s --opc %s %s"
                    .formatted(server.getLocalPort(), KEY, KEY, flags);
            Converters.register(new CommandLine(command)).parseArgs(line.split(" ", -1));

            assertThatThrownBy(command::run)
                    .hasMessageContaining(complaint)
                    .isInstanceOfSatisfying(
                            CommandFailure.class,
                            failure -> assertThat(failure.exit()).isEqualTo(Exit.BAD_INPUT));
        }
    }

    @Test
    void refusesAkaForASubscriberWithTripletsOnly() throws IOException {
        try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            LoadCommand command = new LoadCommand();
            String line = "--server 127.0.0.1:%d --method sim,aka --count 1 --imsi 999990 --algorithm comp128v1 --k %s"
                    .formatted(server.getLocalPort(), KEY);
            Converters.register(new CommandLine(command)).parseArgs(line.split(" ", -1));

            assertThatThrownBy(command::run).hasMessageContaining("triplets only, so it needs --method sim");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--max-failures 1 --min-rate 99 --max-p99 20, 99, OK",
        "--max-failures 0.99, 99, FAILED",
        "--max-failures 1 --min-rate 99.1, 99, FAILED",
        "--max-failures 1 --max-p99 19.9, 99, FAILED",
        "--max-failures 100 --max-p99 20, 0, FAILED"
    })
    void thresholdsSetTheExitCode(String flags, int accepted, Exit exit) {
        assertThat(run(flags, result(accepted, "", List.of())).exit()).isEqualTo(exit);
    }

    @Test
    void thePageShowsAServersWordsAsText() throws IOException {
        String page = HtmlReport.page(run("--min-rate 1", result(0, "<script>&", List.of())));

        assertThat(page)
                .contains("&lt;script&gt;&amp;")
                .doesNotContain("<script", "NaN", "Infinity", "http:", "https:");
    }

    @Test
    void thePageOfADayLongRunIsSmallAndKeepsItsOneSpike() throws IOException {
        List<LoadResult.Interval> day = IntStream.rangeClosed(1, 86_400)
                .mapToObj(second -> new LoadResult.Interval(second, 1, 99, 0, 1, 2, second == 40_001 ? 777 : 3, 800))
                .toList();

        assertThat(HtmlReport.page(run("--min-rate 1", result(99, "", day))))
                .contains("p99: 777")
                .hasSizeLessThan(200_000);
    }

    private static LoadResult result(int accepted, String explanation, List<LoadResult.Interval> timeline) {
        return new LoadResult(
                1,
                accepted,
                1,
                accepted,
                new LoadResult.Latency(5, 5, 10, 20, 30, 30),
                List.of(),
                List.of(new LoadResult.Failure("server-refused", 1, explanation, null)),
                0,
                0,
                0,
                true,
                false,
                List.of(),
                timeline);
    }

    private static Run run(String flags, LoadResult result) {
        List<EapMethod> methods = List.of(EapMethod.AKA);
        Secret key = Secret.fromHex(KEY);
        return new Run(
                Instant.EPOCH,
                new Target(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 1),
                        new SharedSecret(key),
                        Duration.ofSeconds(1),
                        1),
                new Fleet(
                        PeerSettings.of(methods, new Imsi("001010000000001"), ""),
                        1,
                        Credentials.of(new Milenage(key, key)),
                        Sqn.ZERO),
                Mix.evenly(methods, 0),
                Pace.closedLoop(1, 100),
                result,
                CommandLine.populateCommand(new Thresholds(), flags.split(" ", -1))
                        .check(result));
    }
}
