package dev.quintet.service.config;

import dev.quintet.service.config.Screening.Taken;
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

/** The values that a user chose and that count, each under its usual key and with its placeholders expanded. */
public record Choices(List<Choice> values, List<String> warnings) {
    /** {@code type} is what the value will be converted to. */
    public record Choice(Given given, Class<?> type) {}

    /**
     * Reads all sources.
     *
     * @param settings the records that are bound from {@code quintet.*}
     * @param defaults a fixed setting may be given with the value that it has here
     * @throws SettingsException with every key that would not be honoured
     */
    public static Choices of(Inputs inputs, List<Class<? extends Record>> settings, Map<String, Object> defaults) {
        List<List<Given>> layers = Layers.of(inputs);
        Screening screening = new Screening(new KnownKeys(settings), defaults, layers);
        Set<String> warnings = new LinkedHashSet<>();
        Map<ConfigurationPropertyName, Taken> strongest = strongest(screening.taken(), warnings);
        warnings.addAll(screening.warnings);
        Set<String> problems = new LinkedHashSet<>(screening.problems);

        Placeholders placeholders = placeholders(inputs, layers, strongest);
        List<Choice> values = new ArrayList<>();
        for (Taken taken : strongest.values()) {
            Given given = taken.given();
            try {
                String value = placeholders.valueOf(given);
                values.add(
                        new Choice(given.with(given.key(), value), taken.slot().type()));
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
        return new Choices(List.copyOf(values), List.copyOf(warnings));
    }

    /** Removes the system properties that libraries would read for themselves. {@link #of} warns of each. */
    public static void clearFixedSystemProperties() {
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> FixedKeys.reasonOfSystemProperty(name).isPresent())
                .forEach(System::clearProperty);
    }

    /** A list comes whole from the strongest layer that has any of it. */
    private static Map<ConfigurationPropertyName, Taken> strongest(List<List<Taken>> layers, Set<String> warnings) {
        Map<ConfigurationPropertyName, Taken> strongest = new LinkedHashMap<>();
        Map<ConfigurationPropertyName, Given> claimed = new HashMap<>();
        for (List<Taken> layer : layers) {
            Map<ConfigurationPropertyName, Given> claims = new HashMap<>();
            for (Taken taken : layer) {
                String whole = taken.slot().list().orElse(taken.slot().key());
                Given winner = claimed.get(Keys.name(whole));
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

    private static boolean isInSectionOfList(Slot slot) {
        return slot.list()
                .filter(list -> slot.key().startsWith("].", slot.key().indexOf(']', list.length())))
                .isPresent();
    }

    private static Placeholders placeholders(
            Inputs inputs, List<List<Given>> layers, Map<ConfigurationPropertyName, Taken> settings) {
        SystemEnvironmentPropertySource variables =
                new SystemEnvironmentPropertySource("variables", Map.copyOf(inputs.variables()));
        Map<String, Given> others = new HashMap<>();
        layers.stream()
                .flatMap(List::stream)
                .filter(given -> !given.origin().isInherited() && !variables.containsProperty(given.key()))
                .forEach(given -> others.putIfAbsent(given.key(), given));
        return new Placeholders(
                name -> Optional.ofNullable(settings.get(Keys.name(name)))
                        .filter(taken -> name.contains("."))
                        .map(Taken::given)
                        .or(() -> Optional.ofNullable(others.get(name))),
                name -> Optional.<Object>ofNullable(inputs.systemProperties().get(name))
                        .or(() -> Optional.ofNullable(variables.getProperty(name)))
                        .or(() -> Optional.ofNullable(new RandomValuePropertySource().getProperty(name)))
                        .map(Object::toString));
    }
}
