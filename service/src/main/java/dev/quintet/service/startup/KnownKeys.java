package dev.quintet.service.startup;

import dev.quintet.core.bytes.Octets;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Stops start-up at a {@code quintet.*} key that no settings record has, so that a typing slip is never ignored. */
final class KnownKeys {
    private static final Pattern OURS = Pattern.compile("quintet[._].*", Pattern.CASE_INSENSITIVE);
    private static final String DOT = "[._]";

    private final Pattern keys;
    private final Pattern sections;

    KnownKeys(List<Class<? extends Record>> settings) {
        List<RecordComponent> roots = settings.stream()
                .flatMap(type -> Stream.of(type.getRecordComponents()))
                .toList();
        keys = underQuintet(roots.stream().map(KnownKeys::pattern));
        sections = underQuintet(
                roots.stream().filter(root -> root.getType().isRecord()).map(root -> name(root) + DOT + ".*"));
    }

    void check(ConfigurableEnvironment environment) {
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                // Other programs name variables QUINTET_* too, so only those inside one of our sections count.
                Pattern claimed = source instanceof SystemEnvironmentPropertySource ? sections : OURS;
                for (String name : listed.getPropertyNames()) {
                    if (claimed.matcher(name).matches() && !keys.matcher(name).matches()) {
                        throw new StartupException(
                                "The setting " + Octets.utf8(name).printable()
                                        + " is unknown. docs/configuration.md lists the settings.");
                    }
                }
            }
        }
    }

    private static Pattern underQuintet(Stream<String> alternatives) {
        return Pattern.compile("quintet" + DOT + anyOf(alternatives), Pattern.CASE_INSENSITIVE);
    }

    private static String pattern(RecordComponent component) {
        Class<?> type = component.getType();
        if (type == List.class) {
            Class<?> element = argument(component, 0);
            return name(component) + "(\\[[0-9]+]|_[0-9]+_?)?" + (element.isRecord() ? members(element) : "");
        }
        if (type == Map.class) {
            return name(component) + DOT + "[\\w-]+" + members(argument(component, 1));
        }
        return name(component) + (type.isRecord() ? members(type) : "");
    }

    private static Class<?> argument(RecordComponent component, int index) {
        return (Class<?>) ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[index];
    }

    private static String members(Class<?> record) {
        return DOT + anyOf(Stream.of(record.getRecordComponents()).map(KnownKeys::pattern));
    }

    private static String name(RecordComponent component) {
        return component.getName().replaceAll("([A-Z])", "[-_]?$1");
    }

    private static String anyOf(Stream<String> alternatives) {
        return alternatives.collect(Collectors.joining("|", "(", ")"));
    }
}
