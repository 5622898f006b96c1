package dev.quintet.service.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.service.config.SettingsFiles.Document;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Collects the given values of each source, highest precedence first. Spring resolves imports and profiles. */
final class Layers {
    private static final String ADDED_FILES = "spring.config.additional-location";
    private static final String JSON = "springapplicationjson";

    private Layers() {}

    static List<List<SettingValue>> of(Inputs inputs) {
        List<SettingValue> flags = lastOfEach(inputs.flags());
        List<SettingValue> properties = given(inputs.systemProperties(), Origin.Kind.SYSTEM_PROPERTY);
        List<SettingValue> variables = given(inputs.variables(), Origin.Kind.VARIABLE);
        List<SettingValue> json = Stream.of(flags, properties, variables)
                .flatMap(List::stream)
                .filter(Layers::isJson)
                .findFirst()
                .map(Layers::members)
                .orElse(List.of());
        List<List<SettingValue>> layers = new ArrayList<>();
        for (List<SettingValue> layer : List.of(flags, json, properties, variables)) {
            layers.add(layer.stream().filter(given -> !isJson(given)).toList());
        }
        if (inputs.file().isPresent()
                || layers.stream()
                        .flatMap(List::stream)
                        .anyMatch(given -> Keys.letters(given.key()).startsWith("springconfig"))) {
            layers.addAll(files(inputs, List.of(flags, json, properties)));
        }
        return layers;
    }

    private static List<SettingValue> lastOfEach(List<SettingValue> flags) {
        Map<ConfigurationPropertyName, SettingValue> last = new LinkedHashMap<>();
        flags.forEach(flag -> last.put(Keys.name(Keys.whole(flag.key())), flag));
        return List.copyOf(last.values());
    }

    private static List<SettingValue> given(Map<String, String> values, Origin.Kind kind) {
        List<SettingValue> given = new ArrayList<>();
        new TreeMap<>(values)
                .forEach((name, value) -> given.add(new SettingValue(name, value, new Origin(kind, name))));
        return given;
    }

    private static boolean isJson(SettingValue given) {
        return Keys.letters(given.key()).equals(JSON);
    }

    /** Parses JSON with the YAML reader, which accepts it once its tabs are spaces. */
    private static List<SettingValue> members(SettingValue json) {
        try {
            return new YamlFile("", json.value().replace('\t', ' '))
                    .documents().stream()
                            .flatMap(List::stream)
                            .map(member -> json.with(member.key(), member.value()))
                            .toList();
        } catch (ConfigFileException e) {
            throw new SettingsException(json.complaint("must be a JSON object"));
        }
    }

    private static List<List<SettingValue>> files(Inputs inputs, List<List<SettingValue>> aboveVariables) {
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        MutablePropertySources sources = environment.getPropertySources();
        aboveVariables.forEach(layer -> sources.addLast(new Document("given " + sources.size(), layer)));
        sources.addLast(new SystemEnvironmentPropertySource(
                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, Map.copyOf(inputs.variables())));
        // Spring would otherwise read another program's application.yaml in the working folder.
        sources.addLast(new MapPropertySource("no search", Map.of("spring.config.location", "")));
        inputs.file().ifPresent(file -> {
            Object others = environment.containsProperty(ADDED_FILES) ? environment.getProperty(ADDED_FILES) + "," : "";
            sources.addFirst(new MapPropertySource("--config", Map.of(ADDED_FILES, others + location(file))));
        });
        List<String> before = sources.stream().map(PropertySource::getName).toList();
        try {
            ConfigDataEnvironmentPostProcessor.applyTo(environment);
            return sources.stream()
                    .filter(source -> !before.contains(source.getName()))
                    .map(Layers::values)
                    .toList();
        } catch (RuntimeException e) {
            throw explain(NestedExceptionUtils.getMostSpecificCause(e), inputs.file());
        }
    }

    private static List<SettingValue> values(PropertySource<?> source) {
        if (source instanceof Document document) {
            return document.values();
        }
        if (source instanceof ConfigTreePropertySource tree) {
            return Stream.of(tree.getPropertyNames())
                    .map(name -> new SettingValue(
                            name,
                            String.valueOf(tree.getProperty(name)),
                            new Origin(
                                    Origin.Kind.VALUE_FILE,
                                    tree.getSource().resolve(name).toString())))
                    .toList();
        }
        throw new SettingsException("only YAML files, .properties files and configtree: folders can be imported");
    }

    /** As a URL, because Spring gives commas, semicolons, stars and brackets a meaning. */
    private static String location(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new SettingsException("The configuration file " + file + " does not exist, or cannot be read.");
        }
        String path = URLEncoder.encode(file.toAbsolutePath().toString(), UTF_8)
                .replace("%2F", "/")
                .replace("+", "%20")
                .replace("*", "%2A")
                // Spring would resolve link/.. by its text, and so to another folder than the system does.
                .replace("/../", "/%2E%2E/");
        return "file:" + path + (path.matches(".*\\.(properties|yaml|yml)") ? "" : "[.yaml]");
    }

    private static SettingsException explain(Throwable cause, Optional<Path> named) {
        if (cause instanceof ConfigFileException mistake) {
            boolean isNamed = named.filter(file -> file.toAbsolutePath()
                            .normalize()
                            .equals(Path.of(mistake.file()).normalize()))
                    .isPresent();
            return new SettingsException(
                    "The configuration file " + (isNamed ? "" : mistake.file() + " ") + mistake.getMessage() + ".");
        }
        return new SettingsException("Cannot read the files that spring.config.* names: "
                + String.valueOf(cause.getMessage()).lines().findFirst().orElse("") + ".");
    }
}
