package dev.quintet.cli.config;

import dev.quintet.service.config.Keys;
import dev.quintet.service.config.Secrets;
import dev.quintet.service.startup.Settings;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.unit.DataSize;

/** Each setting as the service has understood it, and then the Spring settings that were given. */
final class Listing {
    private static final String DATABASE = "spring.datasource.url";

    /** {@code value} is masked. */
    record Item(String key, String value, String source) {}

    private final Settings settings;
    private final List<Item> items = new ArrayList<>();

    private Listing(Settings settings) {
        this.settings = settings;
    }

    static List<Item> of(Settings settings) {
        Listing listing = new Listing(settings);
        settings.types().forEach(type -> listing.walk("quintet", settings.get(type)));
        // By section only, so that the rules keep their order.
        listing.items.sort(Comparator.comparing(item -> item.key().split("\\.", 3)[1]));
        listing.walk(DATABASE, settings.text(DATABASE));
        settings.given().stream()
                .filter(given ->
                        !given.key().startsWith("quintet.") && !given.key().equals(DATABASE))
                .sorted(Comparator.comparing(given -> given.key()))
                .forEach(given -> listing.walk(given.key(), given.value()));
        return listing.items;
    }

    private void walk(String key, @Nullable Object value) {
        if (value instanceof Record section) {
            for (RecordComponent member : section.getClass().getRecordComponents()) {
                walk(
                        key + "." + Keys.dashed(member.getName()),
                        ReflectionUtils.invokeMethod(member.getAccessor(), section));
            }
        } else if (value instanceof Map<?, ?> entries && !entries.isEmpty()) {
            entries.forEach((name, entry) -> walk(Keys.child(key, name.toString()), entry));
        } else if (value instanceof List<?> list
                && list.stream()
                        .anyMatch(item ->
                                item instanceof Record || item.toString().contains(","))) {
            for (int index = 0; index < list.size(); index++) {
                walk(key + "[" + index + "]", list.get(index));
            }
        } else {
            String source =
                    settings.source(key).map(given -> given.origin().toString()).orElse("default");
            items.add(new Item(key, text(key, value), source));
        }
    }

    private static String text(String key, @Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(item -> text(key, item)).collect(Collectors.joining(","));
        }
        if (value instanceof Duration time) {
            ChronoUnit unit = Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS)
                    .filter(whole -> time.truncatedTo(whole).equals(time))
                    .findFirst()
                    .orElse(ChronoUnit.MILLIS);
            return DurationStyle.SIMPLE.print(time, unit);
        }
        if (value instanceof DataSize size) {
            return size.equals(DataSize.ofMegabytes(size.toMegabytes())) ? size.toMegabytes() + "MB" : size.toString();
        }
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        return value == null || value instanceof Map ? "" : Secrets.masked(key, value.toString());
    }
}
