package dev.quintet.core.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Makes a test of each case in text tables. {@code tables/README.md} has their syntax. */
public final class Tables {
    private static final Path ROOT = Path.of("src/test/resources/tables");

    private Tables() {}

    /** The cases of every file in a folder. {@code directives} is called afresh for each case. */
    public static List<DynamicTest> in(String folder, Consumer<Interpreter> directives) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            List<DynamicTest> tests = files.sorted()
                    .flatMap(file -> of(file, directives).stream())
                    .toList();
            assertThat(tests).as("the cases in " + folder).isNotEmpty();
            return tests;
        }
    }

    /** The lines before the first case run at the start of each. */
    static List<DynamicTest> of(Path file, Consumer<Interpreter> directives) {
        List<Line> lines = Line.read(file);
        List<Line> preamble = untilCase(lines);
        List<DynamicTest> tests = new ArrayList<>();
        for (int at = preamble.size(); at < lines.size(); ) {
            Line title = lines.get(at);
            List<Line> body = untilCase(lines.subList(at + 1, lines.size()));
            if (body.isEmpty()) {
                throw title.failure("the case is empty", null);
            }
            tests.add(DynamicTest.dynamicTest(title.place() + " " + title.argument(), () -> {
                Interpreter interpreter = new Interpreter();
                directives.accept(interpreter);
                interpreter.run(Stream.concat(preamble.stream(), body.stream()).toList());
            }));
            at += 1 + body.size();
        }
        assertThat(tests).as("the cases in " + file).isNotEmpty();
        return tests;
    }

    private static List<Line> untilCase(List<Line> lines) {
        return lines.stream()
                .takeWhile(line -> !line.directive().equals("case"))
                .toList();
    }
}
