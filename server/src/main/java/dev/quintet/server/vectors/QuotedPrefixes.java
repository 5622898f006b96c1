package dev.quintet.server.vectors;

import dev.quintet.service.startup.Require;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** YAML reads the prefix 00102 as the octal number 66, which would route the wrong subscribers without a word. */
final class QuotedPrefixes {
    private static final Pattern KEY =
            Pattern.compile("quintet\\.(vectors\\.routes\\.[\\w-]+\\.prefixes)(\\[[0-9]+])?");

    private QuotedPrefixes() {}

    static void check(ConfigurableEnvironment environment) {
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                for (String name : listed.getPropertyNames()) {
                    Matcher key = KEY.matcher(name);
                    if (key.matches()) {
                        Require.that(
                                !(listed.getProperty(name) instanceof Number),
                                key.group(1),
                                "must be in quotes, as in \"00102\", or YAML reads it as a number");
                    }
                }
            }
        }
    }
}
