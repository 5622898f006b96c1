package dev.quintet.service.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Everything that settings come from. Of two flags for one key, the later counts. */
public record Inputs(
        List<SettingValue> flags,
        Optional<Path> file,
        Map<String, String> variables,
        Map<String, String> systemProperties) {
    /** With this process's variables and system properties. */
    public static Inputs of(List<SettingValue> flags, Optional<Path> file) {
        Properties system = System.getProperties();
        return new Inputs(
                flags,
                file,
                System.getenv(),
                system.stringPropertyNames().stream()
                        .collect(Collectors.toMap(name -> name, name -> system.getProperty(name, ""))));
    }

    /** Each argument is {@code --key=value}. */
    public static List<SettingValue> flags(List<String> arguments) {
        return arguments.stream()
                .map(argument -> argument.split("=", 2))
                .map(pair -> SettingValue.flag(pair[0], pair[0].substring(2), pair[1]))
                .toList();
    }

    /** Of the variables and system properties, keeps only those that choose the log's levels and format. */
    public Inputs isolated() {
        Predicate<String> aboutLogs = name -> Keys.letters(name).matches("logginglevel.*|quintetlogformat");
        return new Inputs(flags, file, only(variables, aboutLogs), only(systemProperties, aboutLogs));
    }

    private static Map<String, String> only(Map<String, String> all, Predicate<String> names) {
        return all.entrySet().stream()
                .filter(entry -> names.test(entry.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public String toString() {
        return "Inputs[flags=" + flags + ", file=" + file + "]";
    }
}
