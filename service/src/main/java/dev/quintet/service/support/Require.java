package dev.quintet.service.support;

import dev.quintet.core.bytes.Parsed;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.convert.DurationStyle;

/** Checks on settings. Each failure names its key, and never repeats a value, which may be a secret. */
public final class Require {
    private Require() {}

    public static void that(boolean condition, String key, String problem) {
        if (!condition) {
            throw invalid(key, problem);
        }
    }

    public static void range(String key, long value, long min, long max) {
        that(value >= min && value <= max, key, "must be from " + min + " to " + max);
    }

    public static void port(String key, int port) {
        range(key, port, 0, 0xffff);
    }

    public static void range(String key, Duration value, Duration min, Duration max) {
        that(
                value.compareTo(min) >= 0 && value.compareTo(max) <= 0,
                key,
                "must be from " + show(min) + " to " + show(max));
    }

    public static <T> T valid(String key, Parsed<T> parsed) {
        return parsed.orThrow(problem -> invalid(key, problem));
    }

    private static StartupException invalid(String key, String problem) {
        return StartupException.about("quintet." + key, problem);
    }

    private static String show(Duration duration) {
        return DurationStyle.SIMPLE.print(
                duration,
                duration.toDays() > 0
                        ? ChronoUnit.DAYS
                        : duration.toSeconds() > 0 ? ChronoUnit.SECONDS : ChronoUnit.MILLIS);
    }
}
