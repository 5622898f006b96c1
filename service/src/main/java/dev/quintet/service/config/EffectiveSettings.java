package dev.quintet.service.config;

import dev.quintet.service.config.KeyValidator.AcceptedKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The settings that a user gave and that are not overridden, under their canonical keys and with placeholders expanded. */
public record EffectiveSettings(List<TypedValue> values, List<String> warnings) {
    /** {@code type} is what the value will be converted to. */
    public record TypedValue(SettingValue given, Class<?> type) {}

    /**
     * Reads all sources.
     *
     * @param settings the records that are bound from {@code quintet.*}
     * @param defaults a fixed setting may be given with the value that it has here
     * @throws SettingsException with every key that would not be honoured
     */
    public static EffectiveSettings of(
            Inputs inputs, List<Class<? extends Record>> settings, Map<String, Object> defaults) {
        List<List<SettingValue>> layers = Layers.of(inputs);
        KeyValidator screening = new KeyValidator(new KnownKeys(settings), defaults, layers);
        Set<String> warnings = new LinkedHashSet<>();
        Map<ConfigurationPropertyName, AcceptedKey> strongest = strongest(screening.taken(), warnings);
        warnings.addAll(screening.warnings);
        Set<String> problems = new LinkedHashSet<>(screening.problems);

        Placeholders placeholders = placeholders(inputs, layers, strongest);
        List<TypedValue> values = new ArrayList<>();
        for (AcceptedKey taken : strongest.values()) {
            SettingValue given = taken.given();
            try {
                String value = placeholders.valueOf(given);
                values.add(new TypedValue(
                        given.with(given.key(), value), taken.slot().type()));
                if (Secrets.isSecret(given.key()) && value.matches("(?s)[ \\t].*|.*[ \\t]|\".*\"|'.*'")) {
                    warnings.add(given.complaint("has blanks or quotes around it, which count as part of the secret"));
                }
            } catch (SettingsException e) {
                problems.addAll(e.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new SettingsException(List.copyOf(problems));
        }
        return new EffectiveSettings(List.copyOf(values), List.copyOf(warnings));
    }

    /** Removes the system properties that libraries would read for themselves. {@link #of} warns of each. */
    public static void clearFixedSystemProperties() {
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> FixedKeys.reasonOfSystemProperty(name).isPresent())
                .forEach(System::clearProperty);
    }

    /**
     * Picks each key's value by precedence. A list is never merged: it comes from the highest layer that has any of its
     * items.
     */
    private static Map<ConfigurationPropertyName, AcceptedKey> strongest(
            List<List<AcceptedKey>> layers, Set<String> warnings) {
        Map<ConfigurationPropertyName, AcceptedKey> strongest = new LinkedHashMap<>();
        Map<ConfigurationPropertyName, SettingValue> claimed = new HashMap<>();
        for (List<AcceptedKey> layer : layers) {
            Map<ConfigurationPropertyName, SettingValue> claims = new HashMap<>();
            for (AcceptedKey taken : layer) {
                String whole = taken.slot().list().orElse(taken.slot().key());
                SettingValue winner = claimed.get(Keys.name(whole));
                if (winner == null) {
                    claims.putIfAbsent(Keys.name(whole), taken.given());
                    strongest.put(Keys.name(taken.slot().key()), taken);
                } else if (winner.key().startsWith(whole + "[") || isInSectionOfList(taken.slot())) {
                    warnings.add(
                            "The list " + whole + " comes whole from " + winner.origin() + ", and replaces the one in "
                                    + taken.given().origin().name() + ".");
                }
            }
            claimed.putAll(claims);
        }
        return strongest;
    }

    private static boolean isInSectionOfList(BindTarget slot) {
        return slot.list()
                .filter(list -> slot.key().startsWith("].", slot.key().indexOf(']', list.length())))
                .isPresent();
    }

    private static Placeholders placeholders(
            Inputs inputs, List<List<SettingValue>> layers, Map<ConfigurationPropertyName, AcceptedKey> settings) {
        SystemEnvironmentPropertySource variables =
                new SystemEnvironmentPropertySource("variables", Map.copyOf(inputs.variables()));
        Map<String, SettingValue> others = new HashMap<>();
        layers.stream()
                .flatMap(List::stream)
                .filter(given -> !given.origin().isInherited() && !variables.containsProperty(given.key()))
                .forEach(given -> others.putIfAbsent(given.key(), given));
        return new Placeholders(
                name -> Optional.ofNullable(settings.get(Keys.name(name)))
                        .filter(taken -> name.contains("."))
                        .map(AcceptedKey::given)
                        .or(() -> Optional.ofNullable(others.get(name))),
                name -> Optional.<Object>ofNullable(inputs.systemProperties().get(name))
                        .or(() -> Optional.ofNullable(variables.getProperty(name)))
                        .or(() -> Optional.ofNullable(new RandomValuePropertySource().getProperty(name)))
                        .map(Object::toString));
    }
}
