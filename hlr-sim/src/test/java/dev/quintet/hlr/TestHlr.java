package dev.quintet.hlr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.hlr.subscriber.SubscriberRange;
import dev.quintet.service.database.Database;
import dev.quintet.service.startup.ServiceLauncher;
import dev.quintet.testkit.PostgresContainer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One HLR and its PostgreSQL for all of this module's tests, which keep apart by using different IMSIs. */
public final class TestHlr {
    public static final Milenage KEYS = SubscriberRange.SAMPLES.keys();
    public static final String SUBSCRIBERS = "/api/v1/subscribers";

    private static final String TOKEN = "test-token";
    private static final JsonMapper JSON = new JsonMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final AtomicLong lastImsi = new AtomicLong(1_019_000_000_000L);
    private static final ConfigurableApplicationContext CONTEXT = start();

    public record Reply(int status, String text) {
        public JsonNode json() {
            return JSON.readTree(text);
        }

        public Reply expect(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            return this;
        }
    }

    private TestHlr() {}

    public static <T> T bean(Class<T> type) {
        return CONTEXT.getBean(type);
    }

    /** The first of ten thousand IMSIs that no other test has. */
    public static Imsi unusedImsi() {
        return new Imsi("00" + lastImsi.addAndGet(10_000));
    }

    /** Adds a subscriber, with {@link #KEYS} unless the fields name an algorithm. */
    public static Imsi add(Map<String, ?> fields) {
        Imsi imsi = unusedImsi();
        call("POST", SUBSCRIBERS, describe(imsi, fields)).expect(201);
        return imsi;
    }

    public static Map<String, Object> describe(Imsi imsi, Map<String, ?> fields) {
        Map<String, Object> body = new HashMap<>(Map.of("imsi", imsi.digits()));
        if (!fields.containsKey("algorithm")) {
            body.putAll(Credentials.of(KEYS).fields());
        }
        body.putAll(fields);
        return body;
    }

    public static JsonNode show(Imsi imsi) {
        return call("GET", SUBSCRIBERS + "/" + imsi, "").expect(200).json();
    }

    public static JsonNode update(Imsi imsi, Object body) {
        return call("PATCH", SUBSCRIBERS + "/" + imsi, body).expect(200).json();
    }

    /** A string is sent as it is, and anything else as JSON. */
    public static Reply call(String method, String path, Object body) {
        int port = ((WebServerApplicationContext) CONTEXT).getWebServer().getPort();
        HttpResponse<String> response = HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .header("Authorization", "Bearer " + TOKEN)
                                .method(
                                        method,
                                        HttpRequest.BodyPublishers.ofString(
                                                body instanceof String text ? text : JSON.writeValueAsString(body)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        return new Reply(response.statusCode(), response.body());
    }

    public static JdbcTemplate sql() {
        return new JdbcTemplate(bean(Database.class).pool());
    }

    private static ConfigurableApplicationContext start() {
        try {
            Path folder = Files.createTempDirectory("quintet-test");
            SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(folder.toFile()));
            List<String> arguments = new ArrayList<>(List.of(
                    "--quintet.data=" + folder,
                    "--quintet.api.token=" + TOKEN,
                    "--quintet.database.timeout=30s",
                    "--quintet.http.port=0",
                    "--quintet.gsup.port=0"));
            PostgresContainer.start().ifPresent(postgres -> arguments.addAll(postgres.settings()));
            return ServiceLauncher.launch(
                    List.of(HlrConfiguration.class), List.of(HlrSettings.class), Map.of(), arguments);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
