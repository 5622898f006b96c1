package dev.quintet.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** As much of Kubernetes' API as Helm needs to look up one Secret, which may be absent. */
final class KubeApi implements AutoCloseable {
    private static final String DISCOVERY = """
            {"kind": "APIResourceList", "groupVersion": "v1",
             "resources": [{"name": "secrets", "kind": "Secret", "namespaced": true, "verbs": ["get"]}]}
            """;

    private final HttpServer server =
            Scratch.unchecked(() -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));

    KubeApi(Optional<JsonNode> secret) {
        Map<String, String> objects = new HashMap<>(Map.of("/api/v1", DISCOVERY));
        secret.ifPresent(kept -> objects.put(
                "/api/v1/namespaces/default/secrets/"
                        + kept.at("/metadata/name").asString(),
                kept.toString()));
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(objects.containsKey(path) ? 200 : 404, 0);
            exchange.getResponseBody().write(objects.getOrDefault(path, "").getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    Path config() {
        return Scratch.file("kubeconfig", """
                current-context: test
                contexts: [{name: test, context: {cluster: test}}]
                clusters: [{name: test, cluster: {server: "http://127.0.0.1:%d"}}]
                """.formatted(server.getAddress().getPort()));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
