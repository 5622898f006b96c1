package dev.quintet.testkit;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.testcontainers.postgresql.PostgreSQLContainer;
import org.testcontainers.utility.DockerImageName;

/** A PostgreSQL in a container, which Testcontainers removes when the JVM ends. */
public record PostgresContainer(String url, String user, String password) {
    /** Empty where none can run, and the tests then take the embedded one. The test log says which it was. */
    public static Optional<PostgresContainer> start() {
        Optional<String> obstacle = Engine.obstacle(Engine.POSTGRES_IMAGE);
        System.out.println(obstacle.map(why -> "PostgreSQL is embedded, because " + why)
                .orElse("PostgreSQL is a container of " + Engine.POSTGRES_IMAGE));
        if (obstacle.isPresent()) {
            return Optional.empty();
        }
        PostgreSQLContainer container = new PostgreSQLContainer(
                        DockerImageName.parse(Engine.POSTGRES_IMAGE).asCompatibleSubstituteFor("postgres"))
                .withImagePullPolicy(image -> false)
                .withDatabaseName("postgres")
                .withPassword(UUID.randomUUID().toString())
                // The default command turns fsync off.
                .withCommand("postgres");
        int port = PostgreSQLContainer.POSTGRESQL_PORT;
        if (container.getHost().equals("localhost")) {
            container.withCreateContainerCmdModifier(create -> requireNonNull(create.getHostConfig())
                    .withPortBindings(new PortBinding(Ports.Binding.bindIp("127.0.0.1"), ExposedPort.tcp(port))));
        }
        container.start();
        return Optional.of(new PostgresContainer(
                "jdbc:postgresql://" + container.getHost() + ":" + container.getMappedPort(port) + "/postgres",
                container.getUsername(),
                container.getPassword()));
    }

    /** The arguments that make a service use it. */
    public List<String> settings() {
        return List.of(
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=" + user,
                "--spring.datasource.password=" + password);
    }
}
