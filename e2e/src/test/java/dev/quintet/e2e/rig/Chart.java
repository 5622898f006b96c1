package dev.quintet.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.util.FileSystemUtils;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What real Helm makes of the chart, as the release {@code lab}. */
public record Chart(List<JsonNode> objects) {
    private static final Path FOLDER =
            Path.of("../helm/quintet").toAbsolutePath().normalize();

    private static final Map<String, Chart> RENDERED = new ConcurrentHashMap<>();

    /** {@code name} is that of a file in the chart's {@code ci} folder, or {@code default}. */
    public static Path values(String name) {
        return FOLDER.resolve(name.equals("default") ? "values.yaml" : "ci/" + name + "-values.yaml");
    }

    /** Rendered once for each name of {@link #values}. */
    public static Chart of(String name) {
        return RENDERED.computeIfAbsent(name, unused -> renderOver(Optional.empty(), values(name)));
    }

    /**
     * This Helm's "template" looks Secrets up in the cluster of KUBECONFIG. So it runs in a process of its own, where
     * that is a stub.
     */
    public static Chart renderOver(Optional<JsonNode> secret, Path... values) {
        try (KubeApi cluster = new KubeApi(secret)) {
            Program.Result helm = Program.start(
                            Map.of("KUBECONFIG", cluster.config().toString()),
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")),
                            Template.class.getName(),
                            Scratch.unchecked(Chart::withoutHook),
                            List.of(values))
                    .finish();
            return new Chart(parse(helm.expect(0).out()));
        }
    }

    public static Path copy() throws IOException {
        Path copy = Scratch.folder().resolve("quintet");
        FileSystemUtils.copyRecursively(FOLDER, copy);
        return copy;
    }

    /** This Helm's "template" leaves hooks out, so the test's pod becomes an ordinary one. */
    private static Path withoutHook() throws IOException {
        Path copy = copy();
        Path test = copy.resolve("templates/test.yaml");
        String hook = "helm.sh/hook: test";
        assertThat(test).content().contains(hook);
        Files.writeString(test, Files.readString(test).replace(hook, ""));
        return copy;
    }

    /** Takes the chart, and then files of values. */
    public static final class Template {
        private Template() {}

        public static void main(String[] paths) {
            TemplateCommand helm =
                    new Helm(Path.of(paths[0])).template().withName("lab").withNamespace("default");
            Stream.of(paths).skip(1).map(Path::of).forEach(helm::withValuesFile);
            System.out.print(helm.call());
        }
    }

    public List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asString().equals(kind))
                .toList();
    }

    public JsonNode named(String kind, String name) {
        return all(kind).stream()
                .filter(object -> object.at("/metadata/name").asString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " " + name));
    }

    public JsonNode get(String kind, String component) {
        return named(kind, "lab-quintet-" + component);
    }

    public String configText(String role) {
        return get("ConfigMap", role).at("/data/quintet.yaml").asString();
    }

    public JsonNode config(String role) {
        return parse(configText(role)).get(0);
    }

    public String secret(String name, String key) {
        return new String(
                Base64.getDecoder()
                        .decode(named("Secret", name).path("data").required(key).asString()),
                UTF_8);
    }

    /** A container's variables, as the kubelet would resolve them. */
    public Map<String, String> environment(JsonNode container) {
        Map<String, String> variables = new HashMap<>();
        for (JsonNode variable : container.path("env")) {
            JsonNode source = variable.at("/valueFrom/secretKeyRef");
            variables.put(
                    variable.path("name").asString(),
                    variable.has("value")
                            ? variable.path("value").asString()
                            : secret(
                                    source.path("name").asString(),
                                    source.path("key").asString()));
        }
        return variables;
    }

    private static List<JsonNode> parse(String yaml) {
        LoaderOptions strict = new LoaderOptions();
        strict.setAllowDuplicateKeys(false);
        return StreamSupport.stream(new Yaml(strict).loadAll(yaml).spliterator(), false)
                .filter(Objects::nonNull)
                .<JsonNode>map(JsonMapper.shared()::valueToTree)
                .toList();
    }
}
