package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The benchmark runs, and FreeRADIUS agrees with the generator on every MSK. Its figures are not judged. */
class BenchIT {
    @Test
    void measuresFreeRadiusALabAndReplicas() throws IOException {
        Tools.require("freeradius", "freeradius");
        Path script = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("bench/run"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        Path out = Scratch.folder();

        Program.Result result = Program.start(
                        Map.of("BENCH_QUINTET", Cli.COMMAND.toString(), "JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
                        Tools.require("python3", "python3"),
                        script,
                        "fast",
                        "--cases",
                        "alternating",
                        "--out",
                        out,
                        "--runs",
                        1,
                        "--duration",
                        3,
                        "--warm-up",
                        0,
                        "--server-warm-up",
                        0,
                        "--subscribers",
                        50,
                        "--in-flight",
                        4)
                .finish();

        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(result.out()).contains("× FreeRADIUS");
        assertThat(Files.readString(out.resolve("rates.svg")))
                .contains("FreeRADIUS EAP-SIM full", "Quintet EAP-AKA fast", "2 servers, postgres, alternating");
        JsonNode rates =
                JsonMapper.shared().readTree(out.resolve("results.json")).path("rates");
        assertThat(rates.valueStream()).hasSize(3).allSatisfy(row -> {
            assertThat(row.path("failed").asInt(-1)).isZero();
            assertThat(row.path("shareOfKind").asDouble()).isEqualTo(1);
            assertThat(row.path("cpuMicros").path("server").asDouble()).isPositive();
        });
    }
}
