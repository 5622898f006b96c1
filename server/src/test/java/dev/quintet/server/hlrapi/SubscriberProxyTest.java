package dev.quintet.server.hlrapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.zaxxer.hikari.HikariDataSource;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestSettings;
import dev.quintet.service.startup.ServiceLauncher;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The proxy in front of an HLR that each test scripts. */
class SubscriberProxyTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();
    private static volatile HttpHandler script;
    private static HttpServer hlr;
    private static ConfigurableApplicationContext server;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException, SQLException {
        hlr = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hlr.setExecutor(THREADS);
        hlr.createContext("/", exchange -> script.handle(exchange));
        hlr.start();
        HikariDataSource database = TestDatabase.get().pool().unwrap(HikariDataSource.class);
        server = ServiceLauncher.launch(
                List.of(SubscriberProxy.class, TestSettings.BEANS),
                List.of(ServerSettings.class),
                Map.of(
                        "spring.autoconfigure.exclude",
                        "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration"),
                List.of(
                        "--quintet.data=" + data,
                        "--quintet.api.token=token",
                        "--quintet.http.port=0",
                        "--quintet.hlr.api-url=http://127.0.0.1:"
                                + hlr.getAddress().getPort() + "/",
                        "--spring.datasource.url=" + database.getJdbcUrl(),
                        "--spring.datasource.username=" + database.getUsername(),
                        "--spring.datasource.password=" + database.getPassword()));
    }

    @AfterAll
    static void stop() {
        server.close();
        hlr.stop(0);
        THREADS.shutdownNow();
    }

    @Test
    void theRequestArrivesAsItWasSentButForItsCookie() throws Exception {
        script = exchange -> reply(
                exchange,
                409,
                String.join(
                        " ",
                        exchange.getRequestMethod(),
                        exchange.getRequestURI().toString(),
                        exchange.getRequestHeaders().getFirst("Quintet-Op"),
                        exchange.getRequestHeaders().getFirst("Cookie"),
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
        HttpResponse<String> reply = send(call("/subscribers/import?format=a%2Bb")
                .header("Quintet-Op", "00ff")
                .header("Cookie", "a=b")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString("imsi=1&k=2")));
        assertThat(reply.statusCode()).isEqualTo(409);
        assertThat(reply.body()).isEqualTo("POST /api/v1/subscribers/import?format=a%2Bb 00ff null imsi=1&k=2");
    }

    @Test
    void aCallerWithoutTheTokenGetsNowhere() throws Exception {
        script = exchange -> reply(exchange, 200, "keys");
        assertThat(send(call("/subscribers").setHeader("Authorization", "Bearer other"))
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void anExportFlowsBeforeItEndsAndOneThatBreaksIsNeverWhole() throws Exception {
        CompletableFuture<Void> seen = new CompletableFuture<>();
        script = exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(new byte[100_000]);
            exchange.getResponseBody().flush();
            seen.join();
            throw new IOException("The HLR dies");
        };
        try (InputStream export = HTTP.send(call("/subscribers/export").build(), BodyHandlers.ofInputStream())
                .body()) {
            assertThat(export.readNBytes(1000)).hasSize(1000);
            seen.complete(null);
            assertThatThrownBy(export::readAllBytes).isInstanceOf(IOException.class);
        }
    }

    @Test
    void eachFailureNamesItsCause() throws Exception {
        script = exchange -> reply(exchange, 401, "no");
        assertThat(send(call("/subscribers")).body()).contains("502", "the same QUINTET_API_TOKEN");
        assertThat(send(call("/subscribers").header("Via", "1.1 quintet")).body())
                .contains("508", "names a server");
        script = HttpExchange::close;
        assertThat(send(call("/subscribers")).body()).contains("503", "No answer from the HLR's API");
    }

    @Test
    void aStalledHlrLeavesTheOtherRoutesAlone() throws Exception {
        CountDownLatch arrived = new CountDownLatch(16);
        CompletableFuture<Void> released = new CompletableFuture<>();
        script = exchange -> {
            arrived.countDown();
            released.join();
            reply(exchange, 200, "late");
        };
        var waiting = Stream.generate(() -> HTTP.sendAsync(call("/subscribers").build(), BodyHandlers.ofString()))
                .limit(16)
                .toList();
        arrived.await();
        assertThat(send(call("/subscribers")).body()).contains("503", "16 requests wait");
        assertThat(send(call("/openapi.json")).statusCode()).isEqualTo(200);
        released.complete(null);
        assertThat(waiting).allSatisfy(reply -> assertThat(reply.join().body()).isEqualTo("late"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hlr:8080",
                "gsup://hlr",
                "http://hlr/api/v1",
                "http://me:secret@hlr",
                "http://hlr:99999",
                "http://h l r"
            })
    void theUrlIsAnOrigin(String url) {
        assertThatThrownBy(() -> new HlrApiSettings(url, "")).hasMessageContaining("quintet.hlr.api-url");
    }

    private static HttpRequest.Builder call(String path) {
        int port = ((WebServerApplicationContext) server).getWebServer().getPort();
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1" + path))
                .header("Authorization", "Bearer token");
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), BodyHandlers.ofString());
    }

    private static void reply(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.close();
    }
}
