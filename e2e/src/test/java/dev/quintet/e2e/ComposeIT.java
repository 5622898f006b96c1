package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.testkit.Engine;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.testcontainers.containers.ComposeContainer;
import org.testcontainers.containers.DockerComposeContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.containers.wait.strategy.WaitStrategy;
import org.testcontainers.lifecycle.Startable;

/** docker-compose.yml under Testcontainers, with the image that {@code docker compose build} left. */
class ComposeIT {
    private static final File FILE = new File("../docker-compose.yml");

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void everyMethodAuthenticatesThroughThePublishedPort() {
        // Not Tools.need, which would fail CI: its packages bring neither an engine nor images, and a build has no time
        // there.
        Optional<String> obstacle = Engine.obstacle(Engine.QUINTET_IMAGE, Engine.POSTGRES_IMAGE);
        Assumptions.assumeTrue(obstacle.isEmpty(), () -> obstacle.orElseThrow());

        int port = Scratch.port();
        try (Startable stack = stack(Map.of(
                "RADIUS_ADDRESS",
                "127.0.0.1",
                "RADIUS_SECRET",
                "",
                "SAMPLES",
                "true",
                "RADIUS_PORT",
                String.valueOf(port),
                "ACCT_PORT",
                String.valueOf(Scratch.port()),
                "HTTP_PORT",
                String.valueOf(Scratch.port())))) {
            stack.start();
            for (EapMethod method : EapMethod.values()) {
                assertThat(new Phone("001010000000001", method)
                                .authenticate(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                                .verdict())
                        .as("%s", method)
                        .isEqualTo(new Verdict.Accepted());
            }
        }
    }

    /** By Compose 2, or else by Compose 1. */
    private static Startable stack(Map<String, String> variables) {
        WaitStrategy healthy = Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(4));
        return Program.run("docker", "compose", "version").exit() == 0
                ? new ComposeContainer(FILE).withPull(false).withEnv(variables).waitingFor("server", healthy)
                : new DockerComposeContainer<>(FILE)
                        .withPull(false)
                        .withEnv(variables)
                        .waitingFor("server", healthy);
    }
}
