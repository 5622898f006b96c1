package dev.quintet.service.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Spring's settings and their types, as its jars list them. */
final class SpringKeys {
    private static final String STRING = "java.lang.String";
    private static final Pattern GENERIC = Pattern.compile("java\\.util\\.(\\w+)<(?:[^,<]*,)?(.*)>");
    private static final List<Class<?>> CHECKED =
            List.of(Boolean.class, Integer.class, Long.class, Duration.class, DataSize.class);

    /** The common keys, so that most starts need not read Spring's metadata from its jars. */
    private static final Map<String, String> USUAL = Map.of(
            "spring.datasource.url", STRING,
            "spring.datasource.username", STRING,
            "spring.datasource.password", STRING,
            "spring.config.import", "java.util.List<java.lang.String>",
            "logging.level", "java.util.Map<java.lang.String,org.springframework.boot.logging.LogLevel>");

    /** Keys that Spring's metadata omits, or gives only as a pattern. */
    private static final Map<String, String> UNLISTED = Map.of(
            "spring.main.cloud-platform", STRING,
            "spring.config.on-not-found", STRING,
            "spring.profiles.group", "java.util.Properties");

    private static final class Listed {
        static final Map<String, String> TYPES = read();

        private Listed() {}
    }

    private SpringKeys() {}

    static List<BinderProbe.Root> usualRoots(String key) {
        return roots(USUAL, key);
    }

    /** The settings that a key could be, or be part of. The most specific comes first. */
    static List<BinderProbe.Root> roots(String key) {
        return roots(Listed.TYPES, key);
    }

    static boolean isSection(String key) {
        return all().anyMatch(name -> name.startsWith(key + "."));
    }

    static Stream<String> all() {
        return Listed.TYPES.keySet().stream();
    }

    private static List<BinderProbe.Root> roots(Map<String, String> types, String key) {
        String letters = Keys.letters(key);
        return types.entrySet().stream()
                .filter(setting -> letters.startsWith(Keys.letters(setting.getKey())))
                .map(setting -> new BinderProbe.Root(setting.getKey(), type(setting.getValue())))
                .toList();
    }

    private static ResolvableType type(String name) {
        if (name.equals("java.util.Properties")) {
            return ResolvableType.forClassWithGenerics(Map.class, String.class, String.class);
        }
        if (name.endsWith("[]")) {
            return ResolvableType.forClassWithGenerics(List.class, String.class);
        }
        Matcher generic = GENERIC.matcher(name);
        if (!generic.matches()) {
            return ResolvableType.forClass(load(name)
                    .filter(type -> type.isEnum() || CHECKED.contains(type))
                    .orElse(String.class));
        }
        String member = generic.group(2);
        ResolvableType memberType = load(member)
                .filter(type -> member.startsWith("org.springframework.boot.") && !member.contains("ServiceLevel"))
                .map(ResolvableType::forClass)
                .orElseGet(() -> type(member));
        return generic.group(1).equals("Map")
                ? ResolvableType.forClassWithGenerics(Map.class, ResolvableType.forClass(String.class), memberType)
                : ResolvableType.forClassWithGenerics(List.class, memberType);
    }

    private static Optional<Class<?>> load(String name) {
        ClassLoader loader = SpringKeys.class.getClassLoader();
        return ClassUtils.isPresent(name, loader) && !name.endsWith("[]")
                ? Optional.of(ClassUtils.resolveClassName(name, loader))
                : Optional.empty();
    }

    private static Map<String, String> read() {
        Map<String, String> types = new TreeMap<>(Collections.reverseOrder());
        types.putAll(UNLISTED);
        try {
            for (URL list : Collections.list(
                    SpringKeys.class.getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
                try (InputStream in = list.openStream()) {
                    for (JsonNode setting : JsonMapper.shared().readTree(in).path("properties")) {
                        String name = setting.path("name").asString();
                        // At the level "error", Spring no longer reads it.
                        if (!setting.at("/deprecation/level").asString("").equals("error")
                                && name.matches("[a-z0-9.-]+")) {
                            types.put(name, setting.path("type").asString(STRING));
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read Spring's list of settings", e);
        }
        return types;
    }
}
