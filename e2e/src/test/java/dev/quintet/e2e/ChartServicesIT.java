package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.Chart;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.JsonNode;

/**
 * Two servers and two HLRs start at the same moment on one empty database, each with the arguments, variables and
 * configuration that the chart renders for its pod. Only addresses, ports and paths are changed, to this machine's.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ChartServicesIT {
    private record Pod(Program program, int http, int radius, int gsup) {}

    private static final List<Pod> servers = new ArrayList<>();
    private static final List<Pod> hlrs = new ArrayList<>();
    private static Chart chart;

    @BeforeAll
    static void start() throws SQLException {
        chart = Chart.of("replicas");
        String database = emptyDatabase();
        Certificates.Holder tls = new Certificates().issue("aaa");
        for (int replica = 0; replica < 2; replica++) {
            Pod hlr = start("hlr", Map.of(cluster("jdbc:postgresql", "postgres") + "/quintet", database));
            hlrs.add(hlr);
            servers.add(start(
                    "server",
                    Map.of(
                            cluster("jdbc:postgresql", "postgres") + "/quintet",
                            database,
                            cluster("gsup", "hlr"),
                            "gsup://127.0.0.1:" + hlr.gsup,
                            cluster("http", "hlr"),
                            "http://127.0.0.1:" + hlr.http,
                            "/etc/quintet/radsec/tls.crt",
                            tls.certificate().toString(),
                            "/etc/quintet/radsec/tls.key",
                            tls.key().toString(),
                            "/etc/quintet/radsec/ca.crt",
                            tls.trusted().toString())));
        }
        Stream.concat(hlrs.stream(), servers.stream()).forEach(pod -> pod.program.awaitOutput("Quintet is ready"));
    }

    @AfterAll
    static void stop() {
        Stream.concat(servers.stream(), hlrs.stream()).forEach(pod -> pod.program.kill());
    }

    @Test
    void everyProbeAnswers() {
        Map.of("server", servers, "hlr", hlrs).forEach((role, pods) -> {
            assertThat(container(role).findValuesAsString("path")).hasSize(3).allSatisfy(path -> {
                for (Pod pod : pods) {
                    assertThat(get(pod, path)).contains("UP");
                }
            });
        });
        assertThat(servers.get(0).program.output()).contains("RadSec");
        assertThat(get(servers.get(0), "/api/v1/status")).contains("HRPD", "\"labSecret\":false");
    }

    @Test
    void helmsTestPasses() {
        JsonNode test = chart.get("Pod", "test").at("/spec/containers/0");
        Map<String, String> environment = chart.environment(test);
        environment.put("PATH", Cli.COMMAND.getParent() + ":" + System.getenv("PATH"));
        String script = test.at("/args/0")
                .asString()
                .replace(cluster("radius", "radius").replace("radius://", ""), "127.0.0.1:" + servers.get(1).radius);
        assertThat(script).doesNotContain("lab-quintet");
        assertThat(Program.start(environment, strings(test.path("command")), script)
                        .finish()
                        .expect(0)
                        .out())
                .contains("Access-Accept");
    }

    @Test
    void subscribersAreImportedThroughOneServerAndExportedThroughTheOther() {
        String row = "001019000000001," + Cli.K + "," + Cli.OPC;
        subscribers(servers.get(0), "import", Scratch.file("keys.csv", "imsi,k,opc\n" + row + "\n"))
                .expect(0);
        String export =
                subscribers(servers.get(1), "export", "--with-keys").expect(0).out();
        assertThat(export.lines().filter(line -> line.contains(Cli.K)))
                .as("the import, and the samples once")
                .hasSize(11);
        assertThat(get(servers.get(1), "/api/v1/openapi.json")).contains("/api/v1/subscribers/{imsi}");
    }

    @Test
    @org.junit.jupiter.api.Order(Integer.MAX_VALUE)
    void aServerSaysThatItsHlrIsGone() {
        hlrs.get(0).program.kill();
        assertThat(subscribers(servers.get(0), "list").expect(3).err()).contains("No answer from the HLR's API");
    }

    /** With the chart's user and password, as its PostgreSQL would have them. */
    private static String emptyDatabase() throws SQLException {
        Map<String, String> postgres =
                chart.environment(chart.get("StatefulSet", "postgres").at("/spec/template/spec/containers/0"));
        EmbeddedDatabase shared = new EmbeddedDatabase(Service.sharedLab());
        try (Connection connection = shared.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("CREATE USER " + postgres.get("POSTGRES_USER") + " PASSWORD '"
                    + postgres.get("POSTGRES_PASSWORD") + "'");
            sql.execute("CREATE DATABASE chart OWNER " + postgres.get("POSTGRES_USER"));
        }
        return shared.url().replaceFirst("/postgres$", "/chart");
    }

    /** How a pod reaches a Service's port. */
    private static String cluster(String scheme, String component) {
        JsonNode service = chart.get("Service", component);
        JsonNode port = service.at("/spec/ports")
                .valueStream()
                .filter(named -> scheme.contains(named.path("name").asString()))
                .findFirst()
                .orElseThrow();
        return scheme + "://" + service.at("/metadata/name").asString() + ":"
                + port.path("port").asInt();
    }

    private static Pod start(String role, Map<String, String> local) {
        String config = chart.configText(role).replace("0.0.0.0,::", "0.0.0.0").replace("0.0.0.0", "127.0.0.1");
        for (Map.Entry<String, String> change : local.entrySet()) {
            assertThat(config).contains(change.getKey());
            config = config.replace(change.getKey(), change.getValue());
        }
        String file = Scratch.file("quintet.yaml", config).toString();
        int http = Scratch.port();
        int radius = Scratch.port();
        int gsup = Scratch.port();
        return new Pod(
                Cli.start(
                        chart.environment(container(role)),
                        strings(container(role).path("args")).stream()
                                .map(argument -> argument.replace("/etc/quintet/config/quintet.yaml", file))
                                .toList(),
                        List.of("--http-port", http, "--radius-port", radius, "--gsup-port", gsup),
                        List.of("--acct-port", 0, "--quintet.radsec.port=0")),
                http,
                radius,
                gsup);
    }

    private static JsonNode container(String role) {
        return chart.get("Deployment", role).at("/spec/template/spec/containers/0");
    }

    private static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    private static String token() {
        return chart.secret("lab-quintet", "api-token");
    }

    private static Program.Result subscribers(Pod server, Object... arguments) {
        return Cli.start(
                        Map.of("QUINTET_API_TOKEN", token(), "QUINTET_API", "127.0.0.1:" + server.http),
                        "subscribers",
                        List.of(arguments))
                .finish();
    }

    private static String get(Pod pod, String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + pod.http + path))
                .header("Authorization", "Bearer " + token())
                .build();
        return HttpClient.newHttpClient()
                .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }
}
