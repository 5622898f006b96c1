package dev.quintet.service.startup;

import dev.quintet.service.config.EffectiveSettings;
import dev.quintet.service.config.Inputs;
import dev.quintet.service.config.Keys;
import dev.quintet.service.config.SettingValue;
import dev.quintet.service.config.SettingsException;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/** The checked settings of one run. Spring sees these alone, and never the process's variables or system properties. */
public final class Settings {
    private final List<Class<? extends Record>> types;
    private final EffectiveSettings choices;
    private final Map<String, Object> defaults;
    private final Map<ConfigurationPropertyName, SettingValue> given = new LinkedHashMap<>();
    private final Binder binder;

    private Settings(List<Class<? extends Record>> types, EffectiveSettings choices, Map<String, Object> defaults) {
        this.types = types;
        this.choices = choices;
        this.defaults = defaults;
        Map<String, Object> values = new LinkedHashMap<>();
        for (EffectiveSettings.TypedValue choice : choices.values()) {
            given.put(Keys.name(choice.given().key()), choice.given());
            values.put(choice.given().key(), choice.given().value());
        }
        binder = new Binder(ConfigurationPropertySources.from(
                List.of(new MapPropertySource("given", values), new MapPropertySource("defaults", defaults))));
    }

    /**
     * Reads every source, and refuses each key that would not be honoured. {@link #get} checks the values.
     *
     * @param records those that are bound from {@code quintet.*}, besides the ones that every service has
     * @param defaults what users may override
     * @throws SettingsException if a key is refused
     */
    public static Settings load(List<Class<? extends Record>> records, Map<String, Object> defaults, Inputs inputs) {
        List<Class<? extends Record>> types = Stream.concat(
                        Stream.of(ServiceSettings.class, LogSettings.class), records.stream())
                .toList();
        Map<String, Object> allDefaults = builtIn(inputs);
        allDefaults.putAll(defaults);
        Settings settings = new Settings(types, EffectiveSettings.of(inputs, types, allDefaults), allDefaults);
        settings.checkSpringValues();
        return settings;
    }

    /** One of the records, which has checked its values. */
    public <T extends Record> T get(Class<T> type) {
        return bind("quintet", type);
    }

    /** Any class that Spring can bind from the keys under {@code prefix}. */
    public <T> T bind(String prefix, Class<T> type) {
        try {
            return binder.bindOrCreate(prefix, type);
        } catch (BindException e) {
            throw explain(e);
        }
    }

    /** Empty if it is not set. */
    public String text(String key) {
        return binder.bind(key, String.class).orElseGet(() -> "");
    }

    /** Lines about what was left out, or is probably not what was meant. */
    public List<String> warnings() {
        return choices.warnings();
    }

    public List<Class<? extends Record>> types() {
        return types;
    }

    public List<SettingValue> given() {
        return List.copyOf(given.values());
    }

    /** What set this key, or else the first that set something below it. */
    public Optional<SettingValue> source(String key) {
        ConfigurationPropertyName name = Keys.name(key);
        return Optional.ofNullable(given.get(name))
                .or(() -> given.entrySet().stream()
                        .filter(entry -> name.isAncestorOf(entry.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }

    /** The error's message, with the file and line of its setting. A missing setting gets the line of its section. */
    public String located(StartupException failure) {
        return failure.getMessage()
                + failure.setting()
                        .flatMap(key -> source(key).or(() -> source(key.replaceFirst("\\.[^.]*$", ""))))
                        .map(found -> found.origin().reference())
                        .orElse("");
    }

    /** A new environment for Spring. */
    ConfigurableEnvironment environment() {
        ServiceSettings.Http http = get(ServiceSettings.class).http();
        Map<String, Object> values = new LinkedHashMap<>();
        for (SettingValue one : given.values()) {
            // spring.config.* has done its work by now. Spring would expand placeholders in a String a second time, but
            // not in a CharBuffer.
            if (!one.key().startsWith("spring.config.")) {
                values.put(one.key(), one.value().contains("${") ? CharBuffer.wrap(one.value()) : one.value());
            }
        }
        values.putAll(
                Map.of("spring.config.location", "", "server.address", http.address(), "server.port", http.port()));
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        environment.getPropertySources().addLast(new MapPropertySource("given", values));
        environment.getPropertySources().addLast(new MapPropertySource("defaults", defaults));
        return environment;
    }

    private void checkSpringValues() {
        for (EffectiveSettings.TypedValue choice : choices.values()) {
            if (!choice.given().key().startsWith("quintet.")) {
                Class<?> type = choice.type();
                try {
                    if (type != List.class) {
                        new Binder(ConfigurationPropertySources.from(new MapPropertySource(
                                        "one", Map.of("value", choice.given().value()))))
                                .bind("value", type);
                    }
                } catch (BindException e) {
                    throw mustBe(choice.given().key(), type);
                }
            }
        }
    }

    SettingsException explain(BindException failure) {
        Optional<StartupException> ours = Failures.find(failure, StartupException.class);
        if (ours.isPresent()) {
            return new SettingsException(located(ours.get()));
        }
        return Failures.find(failure, UnboundConfigurationPropertiesException.class)
                .map(gap ->
                        gap.getUnboundProperties().iterator().next().getName().toString())
                .map(key -> complaint(key, "follows a gap in its list. Number the items from 0"))
                .orElseGet(() -> mustBe(
                        failure.getName().toString().replace("server.address", "quintet.http.address"),
                        failure.getTarget().getType().toClass()));
    }

    private SettingsException mustBe(String key, Class<?> type) {
        return complaint(key, "must be " + expected(ClassUtils.resolvePrimitiveIfNecessary(type)));
    }

    private SettingsException complaint(String key, String problem) {
        return new SettingsException("The setting " + key + " " + problem + "."
                + source(key).map(found -> found.origin().reference()).orElse(""));
    }

    private static String expected(Class<?> type) {
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        return Map.<Class<?>, String>of(
                        Boolean.class, "true or false",
                        Integer.class, "a whole number",
                        Long.class, "a whole number",
                        Duration.class, "a duration such as 500ms, 30s, 12h or 7d",
                        DataSize.class, "a size such as 512KB or 256MB",
                        List.class, "a list of valid values")
                .getOrDefault(type, "a valid " + type.getSimpleName());
    }

    private static Map<String, Object> builtIn(Inputs inputs) {
        Map<String, Object> defaults = new HashMap<>();
        try {
            PropertiesLoaderUtils.loadProperties(new ClassPathResource("dev/quintet/service/defaults.properties"))
                    .forEach((key, value) -> defaults.put(key.toString(), value));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the default settings", e);
        }
        // On a platform such as Kubernetes, Spring honours the X-Forwarded headers of its ingress.
        ConfigurableEnvironment outside = new AbstractEnvironment() {};
        outside.getPropertySources()
                .addLast(new SystemEnvironmentPropertySource(
                        StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, Map.copyOf(inputs.variables())));
        Optional.ofNullable(CloudPlatform.getActive(outside))
                .ifPresent(platform -> defaults.put("spring.main.cloud-platform", platform.name()));
        return defaults;
    }
}
