package dev.quintet.service.config;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;

/** Reads Java's properties format, and keeps the line of each key. */
final class PropertiesFile {
    private static final Pattern ASSIGNMENT = Pattern.compile("[^\\s:=]+\\s*=.*");
    private static final Pattern STRAY_BACKSLASH = Pattern.compile("\\\\(?![tnrf:=#! ]|u\\p{XDigit}{4}|\n|$)");

    private PropertiesFile() {}

    /** Whether the first line that is no comment reads {@code key=value}. */
    static boolean looksLike(String text) {
        return text.lines()
                .filter(line -> !isComment(line))
                .findFirst()
                .filter(line -> ASSIGNMENT.matcher(line.strip()).matches())
                .isPresent();
    }

    static List<SettingValue> read(String file, String text) throws IOException {
        List<SettingValue> values = new ArrayList<>();
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++);
            if (!isComment(line)) {
                Origin origin = new Origin(Origin.Kind.FILE, file, next);
                StringBuilder entry = new StringBuilder(line);
                while (line.replace("\\\\", "").endsWith("\\") && next < lines.size()) {
                    line = lines.get(next++);
                    entry.append('\n').append(line);
                }
                values.add(entry(entry.toString(), origin));
            }
        }
        return values;
    }

    private static SettingValue entry(String entry, Origin origin) throws IOException {
        if (STRAY_BACKSLASH.matcher(entry.replace("\\\\", "")).find()) {
            throw mistake(origin, "a backslash that would be dropped. Write it twice");
        }
        Properties one = new Properties();
        one.load(new StringReader(entry));
        String key = one.stringPropertyNames().stream().findFirst().orElse("");
        String value = one.getProperty(key, "");
        // A character that is written as an escape is deliberate, so it is not checked for look-alikes.
        String typed = entry.contains("\\u") ? "" : value;
        Typography.inBareText(key).or(() -> Typography.inBareText(typed)).ifPresent(found -> {
            throw mistake(origin, found);
        });
        if (key.isEmpty() || (value.isEmpty() && !entry.contains("=") && !entry.contains(":"))) {
            throw mistake(origin, "no key=value");
        }
        if (!Secrets.isSecret(key) && typed.matches("\"[^\"]*\"|'[^']*'")) {
            throw mistake(origin, "a value in quotes, which would be part of it. Leave them out");
        }
        // Trailing blanks are invisible, so they are dropped, unless the value is a secret or the blank is escaped.
        boolean keepsBlanks = Secrets.isSecret(key) || entry.stripTrailing().endsWith("\\");
        return new SettingValue(key, keepsBlanks ? value : value.stripTrailing(), origin);
    }

    private static boolean isComment(String line) {
        return line.isBlank()
                || line.stripLeading().startsWith("#")
                || line.stripLeading().startsWith("!");
    }

    private static ConfigFileException mistake(Origin origin, String what) {
        return new ConfigFileException(origin.name(), "has, at line " + origin.line() + ", " + what);
    }
}
