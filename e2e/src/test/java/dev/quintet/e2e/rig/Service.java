package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** A running {@code lab}, {@code server} or {@code hlr}. */
public final class Service implements AutoCloseable {
    private static final AtomicLong lastImsi = new AtomicLong(1_010_000_100_000L);
    private static Service shared;

    public final Path data;
    public final int radiusPort;
    public final int acctPort = Scratch.port();
    public final int gsupPort = Scratch.port();
    public final int httpPort = Scratch.port();
    public final Path gateway = Scratch.folder().resolve("gateway");
    private final List<String> arguments;
    private final Map<String, String> environment;
    private Program program;

    private Service(String command, Path data, int radiusPort, List<String> flags, Map<String, String> environment) {
        this.environment = environment;
        this.data = data;
        this.radiusPort = radiusPort;
        arguments = Program.flatten(
                command,
                "--data",
                data,
                "--radius-port",
                radiusPort,
                "--acct-port",
                acctPort,
                "--gsup-port",
                gsupPort,
                "--http-port",
                httpPort,
                "--quintet.gateway.socket=" + gateway,
                flags);
        start();
    }

    public static Service start(String command, Object... flags) {
        return startOn(Scratch.port(), command, flags);
    }

    public static Service startOn(int radiusPort, String command, Object... flags) {
        return new Service(command, Scratch.folder().resolve("data"), radiusPort, Program.flatten(flags), Map.of());
    }

    public static Service startWith(Map<String, String> environment, String command, Object... flags) {
        return new Service(
                command, Scratch.folder().resolve("data"), Scratch.port(), Program.flatten(flags), environment);
    }

    public static Service startIn(Path data, String command, Object... flags) {
        return new Service(command, data, Scratch.port(), Program.flatten(flags), Map.of());
    }

    /** One lab with the default settings, for every test that leaves it running. Each test adds its own subscribers. */
    public static synchronized Service sharedLab() {
        if (shared == null) {
            shared = start(
                    "lab",
                    "--quintet.radius.clients.range.address=127.0.9.0/24",
                    "--quintet.radius.clients.range.secret=range-secret",
                    "--quintet.radius.clients.narrow.address=127.0.9.9",
                    "--quintet.radius.clients.narrow.secret=narrow-secret");
        }
        return shared;
    }

    /** A further service on this one's database, with its master key and its API token. */
    public Service startBeside(String command, Object... flags) {
        EmbeddedDatabase database = new EmbeddedDatabase(this);
        return start(
                command,
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=quintet",
                "--spring.datasource.password=" + database.password(),
                "--quintet.master.key-file=" + data.resolve("master-key"),
                List.of(flags));
    }

    /** Starts it, or starts it again with the same folder and ports. */
    public void start() {
        program = Cli.start(environment, arguments).awaitOutput("Quintet is ready");
    }

    public Program program() {
        return program;
    }

    public String radius() {
        return "127.0.0.1:" + radiusPort;
    }

    public String api() {
        return "http://127.0.0.1:" + httpPort;
    }

    public String token() {
        if (environment.containsKey("QUINTET_API_TOKEN")) {
            return environment.get("QUINTET_API_TOKEN");
        }
        return Scratch.unchecked(
                () -> Files.readString(data.resolve("api-token")).strip());
    }

    /** An IMSI that no other test has. */
    public static String unusedImsi() {
        return "00" + lastImsi.incrementAndGet();
    }

    /** Adds a subscriber with the lab's key. */
    public String newSubscriber() {
        String imsi = unusedImsi();
        assertThat(call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"" + imsi + "\", \"k\": \"" + Cli.K + "\", \"opc\": \"" + Cli.OPC + "\"}")
                        .statusCode())
                .isEqualTo(201);
        return imsi;
    }

    public HttpResponse<String> call(String method, String path, String body) {
        return call(method, path, body, "Bearer " + token());
    }

    public HttpResponse<String> call(String method, String path, String body, String authorization) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api() + path))
                .header("Authorization", authorization)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return Scratch.unchecked(() -> HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request, HttpResponse.BodyHandlers.ofString()));
    }

    @Override
    public void close() {
        program.close();
    }
}
