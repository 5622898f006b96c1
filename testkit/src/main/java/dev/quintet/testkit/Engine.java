package dev.quintet.testkit;

import com.github.dockerjava.api.exception.NotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;

/** What this machine's Docker engine has. No test pulls an image. */
public final class Engine {
    /** The same variables and defaults as in docker-compose.yml. */
    public static final String POSTGRES_IMAGE = System.getenv().getOrDefault("POSTGRES_IMAGE", "postgres:17");

    public static final String QUINTET_IMAGE = System.getenv().getOrDefault("QUINTET_IMAGE", "quintet:local");

    private Engine() {}

    /** Why containers of these images cannot run here. Empty if they can. */
    public static Optional<String> obstacle(String... images) {
        if (!mayExist()) {
            return Optional.of("there is no Docker engine");
        }
        if (!Boolean.parseBoolean(System.getenv("TESTCONTAINERS_RYUK_DISABLED"))) {
            return Optional.of("Testcontainers would pull its reaper without TESTCONTAINERS_RYUK_DISABLED=true");
        }
        if (!DockerClientFactory.instance().isDockerAvailable()) {
            return Optional.of("the Docker engine does not answer");
        }
        return Stream.of(images)
                .filter(image -> !has(image))
                .findFirst()
                .map(image -> "the engine has no image " + image);
    }

    /** Testcontainers takes seconds to find that there is none. */
    private static boolean mayExist() {
        return System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                "/var/run",
                                System.getProperty("user.home") + "/.docker/run",
                                System.getenv("XDG_RUNTIME_DIR"))
                        .anyMatch(folder -> folder != null && Files.isWritable(Path.of(folder, "docker.sock")));
    }

    private static boolean has(String image) {
        try {
            DockerClientFactory.instance().client().inspectImageCmd(image).exec();
            return true;
        } catch (NotFoundException e) {
            return false;
        }
    }
}
