package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Outside programs. A missing one skips its test with the reason, and fails it under CI=true. */
public final class Tools {
    private Tools() {}

    /** The program's path. {@code debianPackage} is what provides it. */
    public static String require(String program, String debianPackage) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        need(found.isPresent(), program + " is not installed (Debian: " + debianPackage + ")");
        return found.orElseThrow().toString();
    }

    public static void need(boolean condition, String otherwise) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(condition).as(otherwise).isTrue();
        }
        Assumptions.assumeTrue(condition, otherwise);
    }
}
