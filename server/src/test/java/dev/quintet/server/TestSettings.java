package dev.quintet.server;

import dev.quintet.server.eap.MethodOptions;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** The server's settings, from lines such as {@code eap.triplets=2}. */
public final class TestSettings {
    public static final Class<?> BEANS = SettingsConfiguration.class;

    private TestSettings() {}

    public static ServerSettings of(String... lines) {
        Map<String, String> values = Stream.of(lines)
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> "quintet." + pair[0], pair -> pair[1]));
        return new Binder(new MapConfigurationPropertySource(values)).bindOrCreate("quintet", ServerSettings.class);
    }

    public static MethodOptions options(String... lines) {
        return of(lines).methodOptions();
    }
}
