package dev.quintet.service.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands {@code ${NAME}} and {@code ${NAME:default}}. What a variable holds is never expanded again. */
final class Placeholders {
    private static final Pattern WHOLE = Pattern.compile("\\$\\{([A-Za-z_][\\w.-]*)(:.*)?}", Pattern.DOTALL);
    private static final int MAX_DEPTH = 16;
    private static final int MAX_LENGTH = 1 << 20;

    private final Function<String, Optional<SettingValue>> settings;
    private final Function<String, Optional<String>> variables;
    private final Deque<SettingValue> open = new ArrayDeque<>();

    /** A name is a setting's key, or else a variable's. */
    Placeholders(Function<String, Optional<SettingValue>> settings, Function<String, Optional<String>> variables) {
        this.settings = settings;
        this.variables = variables;
    }

    String valueOf(SettingValue given) {
        if (given.origin().kind() == Origin.Kind.VALUE_FILE || !given.value().contains("${")) {
            return given.value();
        }
        if (open.contains(given) || open.size() == MAX_DEPTH) {
            throw new SettingsException(given.complaint("refers to itself"));
        }
        open.push(given);
        try {
            return Secrets.isSecret(given.key()) ? secret(given) : expand(given, given.value(), 0);
        } finally {
            open.pop();
        }
    }

    /**
     * Expands a secret more strictly: a generated one may contain any characters, and a default would hide a missing
     * variable behind a known secret.
     */
    private String secret(SettingValue given) {
        Matcher whole = WHOLE.matcher(given.value());
        if (!whole.matches() || end(given.value(), 0) != given.value().length() - 1) {
            return given.value();
        }
        String name = whole.group(1);
        String more = whole.group(2) == null ? "" : ", and a secret takes no default";
        return lookUp(name).orElseThrow(() -> unset(given, name, more));
    }

    private String expand(SettingValue given, String text, int depth) {
        StringBuilder result = new StringBuilder();
        int from = 0;
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", from)) {
            if (start > from && text.charAt(start - 1) == '\\') {
                result.append(text, from, start - 1).append("${");
                from = start + 2;
                continue;
            }
            int end = end(text, start);
            if (end < 0) {
                throw new SettingsException(given.complaint("has a ${ without its }. Write \\${ for those characters"));
            }
            if (depth == MAX_DEPTH || result.length() > MAX_LENGTH) {
                throw new SettingsException(given.complaint("has too many placeholders"));
            }
            String[] parts = text.substring(start + 2, end).split(":", 2);
            result.append(text, from, start)
                    .append(lookUp(parts[0])
                            .or(() -> parts.length == 2
                                    ? Optional.of(expand(given, parts[1], depth + 1))
                                    : Optional.empty())
                            .orElseThrow(() -> unset(given, parts[0], "")));
            from = end + 1;
        }
        return result.append(text, from, text.length()).toString();
    }

    private Optional<String> lookUp(String name) {
        return settings.apply(name).map(this::valueOf).or(() -> variables.apply(name));
    }

    /** Where the brace after {@code start} closes, or -1. */
    private static int end(String text, int start) {
        int depth = 0;
        for (int index = start + 1; index < text.length(); index++) {
            if (text.charAt(index) == '{') {
                depth++;
            } else if (text.charAt(index) == '}' && --depth == 0) {
                return index;
            }
        }
        return -1;
    }

    private static SettingsException unset(SettingValue given, String name, String more) {
        return new SettingsException(given.complaint("needs " + Keys.printable(name) + ", which is not set" + more));
    }
}
