package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import dev.quintet.e2e.rig.Chart;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.hlr.HlrSettings;
import dev.quintet.server.ServerSettings;
import dev.quintet.service.startup.LogSettings;
import dev.quintet.service.startup.ServiceSettings;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ResolvableType;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The chart under real Helm, without a cluster. */
class ChartIT {
    @ParameterizedTest
    @ValueSource(strings = {"default", "replicas", "affinity", "production", "outside-hlr"})
    void itPassesTheStrictLint(String name) throws IOException {
        // This Helm's lint takes no values, so they go into a copy of the chart.
        Path copy = Chart.copy();
        Files.writeString(
                copy.resolve("values.yaml"),
                merge(read(Chart.values("default")), read(Chart.values(name))).toString());
        LintResult lint = new Helm(copy).lint().strict().call();
        assertThat(lint.isFailed()).as("%s", lint.getMessages()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "replicas", "affinity", "production", "outside-hlr"})
    void everyServiceReachesAPortAndEveryPodIsConfined(String name) {
        Chart chart = Chart.of(name);
        List<JsonNode> pods = Stream.concat(
                        Stream.of("Deployment", "StatefulSet")
                                .flatMap(kind -> chart.all(kind).stream())
                                .map(owner -> owner.at("/spec/template")),
                        chart.all("Pod").stream())
                .toList();
        assertThat(chart.all("Service")).isNotEmpty().allSatisfy(service -> {
            List<JsonNode> selected = pods.stream()
                    .filter(pod -> pod.at("/metadata/labels")
                            .properties()
                            .containsAll(service.at("/spec/selector").properties()))
                    .toList();
            assertThat(selected).hasSize(1);
            assertThat(ports(selected.get(0).at("/spec/containers/0/ports"), "name"))
                    .containsAll(ports(service.at("/spec/ports"), "targetPort"));
        });
        assertThat(pods).allSatisfy(pod -> {
            JsonNode container = pod.at("/spec/containers/0");
            assertThat(pod.at("/spec/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(pod.at("/spec/enableServiceLinks").toString()).isEqualTo("false");
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(container.at("/resources/limits").has("memory")).isTrue();
            assertThat(names(pod.at("/spec/volumes")))
                    .containsAll(names(container.path("volumeMounts")).stream()
                            .filter(volume -> !volume.equals("data"))
                            .toList());
        });
    }

    @Test
    void byDefaultNothingLeavesTheClusterAndOnlyServersReachTheHlr() {
        Chart chart = Chart.of("default");
        assertThat(chart.all("Service"))
                .allSatisfy(service -> assertThat(service.at("/spec/type").asString("ClusterIP"))
                        .isEqualTo("ClusterIP"));
        assertThat(chart.get("NetworkPolicy", "hlr")
                        .at("/spec/ingress")
                        .findValuesAsString("app.kubernetes.io/component"))
                .containsExactly("server");
        assertThat(store(chart)).isEqualTo("memory");
        assertThat(chart.secret("lab-quintet", "master-key"))
                .hasSize(40)
                .isNotEqualTo(Chart.of("replicas").secret("lab-quintet", "master-key"));
    }

    @Test
    void generatedSecretsSurviveAnUpgrade() {
        JsonNode first = Chart.of("default").named("Secret", "lab-quintet");
        JsonNode second =
                Chart.renderOver(Optional.of(first), Chart.values("replicas")).named("Secret", "lab-quintet");
        assertThat(second.path("data")).hasSize(4).isEqualTo(first.path("data"));
    }

    @Test
    void radiusIsOfferedOnIpv6Too() {
        Chart chart = Chart.of("production");
        assertThat(chart.configText("server")).contains("0.0.0.0,::");
        assertThat(List.of("radius", "radsec", "http"))
                .map(service ->
                        chart.get("Service", service).at("/spec/ipFamilyPolicy").asString())
                .containsOnly("PreferDualStack");
    }

    @Test
    void productionKeepsSourceAddressesAndBringsNoSecretOrDatabase() {
        Chart chart = Chart.of("production");
        for (String service : List.of("radius", "radsec")) {
            assertThat(chart.get("Service", service)
                            .at("/spec/externalTrafficPolicy")
                            .asString())
                    .isEqualTo("Local");
        }
        assertThat(chart.objects())
                .extracting(object -> object.path("kind").asString())
                .contains("HorizontalPodAutoscaler", "PodDisruptionBudget", "ServiceMonitor")
                .doesNotContain("Secret", "StatefulSet");
        assertThat(chart.get("Deployment", "server").path("spec").has("replicas"))
                .isFalse();
        assertThat(store(chart)).isEqualTo("postgres");
    }

    @Test
    void withClientAffinityServersKeepConversationsInMemoryAndEachNasStaysWithOne() {
        Chart chart = Chart.of("affinity");

        assertThat(store(chart)).isEqualTo("memory");
        assertThat(chart.get("Deployment", "server").at("/spec/replicas").asInt())
                .isEqualTo(2);
        for (String service : List.of("radius", "radsec")) {
            JsonNode spec = chart.get("Service", service).path("spec");
            assertThat(spec.path("sessionAffinity").asString()).isEqualTo("ClientIP");
            assertThat(spec.at("/sessionAffinityConfig/clientIP/timeoutSeconds").asInt())
                    .isEqualTo(86_400);
            assertThat(spec.path("externalTrafficPolicy").asString()).isEqualTo("Local");
        }
        assertThat(chart.get("Service", "http").path("spec").has("sessionAffinity"))
                .isFalse();
    }

    @Test
    void withoutClientAffinityReplicasShareTheirConversations() {
        Chart chart = Chart.of("replicas");

        assertThat(store(chart)).isEqualTo("postgres");
        assertThat(chart.all("Service"))
                .noneMatch(service -> service.path("spec").has("sessionAffinity"));
    }

    @Test
    void clientAffinityCanBeCombinedWithSharedConversations() {
        Path shared = Scratch.file("values.yaml", "server: {config: {quintet: {conversations: {store: postgres}}}}");
        Chart chart = Chart.renderOver(Optional.empty(), Chart.values("affinity"), shared);

        assertThat(store(chart)).isEqualTo("postgres");
        assertThat(chart.get("Service", "radius").at("/spec/sessionAffinity").asString())
                .isEqualTo("ClientIP");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            server: {replica: 2}                                   | properties 'replica' not allowed
            radius: {service: {type: Public}}                      | /radius/service/type
            radius: {clientAffinity: ClientIP}                     | /radius/clientAffinity
            hlr: {allow: []}                                       | /hlr/allow
            hlr: {enabled: false}                                  | must name an HLR
            database: {url: "jdbc:postgresql://db/quintet"}        | existingSecret
            hlr: {autoscaling: {enabled: true, minReplicas: 9}}    | above maxReplicas
            server: {config: {quintet.policy.rules: [{imsi-prefix: 001010}]}} | rules[0].imsi-prefix is text, but Helm read it as a number
            server: {config: {quintet.policy.rules: [{imsi-prefix: 00101000}]}} | rules[0].imsi-prefix is text
            server: {config: {quintet: {policy: {rules: [{ssid: no}]}}}}      | rules[0].ssid is text, but Helm read it as true or false
            """)
    void wrongValuesAreRefused(String values, String cause) {
        assertThatThrownBy(() -> Chart.renderOver(Optional.empty(), Scratch.file("values.yaml", values)))
                .hasMessageContaining(cause);
    }

    @Test
    void quotedTextAndRealNumbersReachTheServerAsWritten() {
        Chart chart = Chart.renderOver(Optional.empty(), Scratch.file("values.yaml", """
                server:
                  config:
                    quintet:
                      history: {max-entries: 20000000}
                      radius: {loopback-client: true}
                      policy: {rules: [{imsi-prefix: "001010", ssid: "no", vlan: 42, reauth: false}, {imsi-prefix: 310260000, vlan: 7}]}
                radius: {clients: [192.0.2.0/24]}
                """));
        Path file = Scratch.file("quintet.yaml", chart.configText("server"));

        assertThat(Cli.start(
                                Map.of("QUINTET_RADIUS_CLIENTS_RANGE0_SECRET", "s3cret"),
                                "config",
                                "show",
                                "--config",
                                file)
                        .finish()
                        .expect(0)
                        .out())
                .contains("imsi-prefix = 001010 ", "ssid = no ", "vlan = 42 ", "reauth = false ")
                .contains("imsi-prefix = 310260000 ", "max-entries = 20000000 ", "loopback-client = true ");
    }

    @Test
    void theChartKnowsWhichSettingsAreText() throws IOException {
        String template = Files.readString(Chart.copy().resolve("templates/_config.tpl"));
        Matcher list = Pattern.compile("\\$text := \"(.*)\"").matcher(template);
        assertThat(list.find()).isTrue();
        Pattern text = Pattern.compile(list.group(1).replace("\\\\", "\\"));

        Stream.of(ServiceSettings.class, LogSettings.class, ServerSettings.class, HlrSettings.class)
                .forEach(type -> checkText(text, "", ResolvableType.forClass(type)));
    }

    private static void checkText(Pattern text, String key, ResolvableType type) {
        Class<?> plain = type.toClass();
        if (plain.isRecord()) {
            for (RecordComponent member : plain.getRecordComponents()) {
                checkText(
                        text,
                        key + "." + member.getName().toLowerCase(Locale.ROOT),
                        ResolvableType.forType(member.getGenericType()));
            }
        } else if (type.hasGenerics()) {
            checkText(text, key, type.getGeneric(type.getGenerics().length - 1));
        } else {
            assertThat(text.matcher(key).find() && !key.endsWith("loopbackclient"))
                    .as(key)
                    .isEqualTo(plain == String.class || plain.isEnum());
        }
    }

    private static String store(Chart chart) {
        return chart.config("server").at("/quintet/conversations/store").asString();
    }

    private static JsonNode merge(JsonNode defaults, JsonNode given) {
        if (!(defaults instanceof ObjectNode section)) {
            return given;
        }
        given.forEachEntry((key, value) -> section.set(key, merge(section.path(key), value)));
        return section;
    }

    private static JsonNode read(Path yaml) throws IOException {
        Object tree = new Yaml().load(Files.readString(yaml));
        return JsonMapper.shared().valueToTree(tree);
    }

    private static List<String> ports(JsonNode ports, String name) {
        return ports.valueStream()
                .map(port ->
                        port.path(name).asString() + "/" + port.path("protocol").asString("TCP"))
                .toList();
    }

    private static List<String> names(JsonNode list) {
        return list.valueStream().map(item -> item.path("name").asString()).toList();
    }
}
