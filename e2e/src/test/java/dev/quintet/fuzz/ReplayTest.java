package dev.quintet.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each target's seeds, and the inputs in {@code fuzz/inputs/TARGET} that once broke it. */
class ReplayTest {
    private static final Path KEPT = Path.of("..", "fuzz", "inputs");

    static Stream<String> targets() {
        return Fuzzer.TARGETS.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void holdsForItsSeedsAndKeptInputs(String name) throws Exception {
        Target target = Fuzzer.TARGETS.get(name).get();
        List<Octets> seeds = target.seeds();
        assertThat(seeds).isNotEmpty();
        for (Octets seed : seeds) {
            target.check(seed);
        }
        for (Path file : kept(KEPT.resolve(name))) {
            Octets input = Octets.copyOf(Files.readAllBytes(file));
            assertThatCode(() -> target.check(input)).as(file::toString).doesNotThrowAnyException();
        }
    }

    private static List<Path> kept(Path folder) throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
