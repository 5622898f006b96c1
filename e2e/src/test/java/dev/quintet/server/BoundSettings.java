package dev.quintet.server;

import dev.quintet.server.eap.MethodOptions;
import java.util.Map;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** The server's options for its methods, from settings such as {@code eap.triplets}. */
public final class BoundSettings {
    private BoundSettings() {}

    public static MethodOptions methodOptions(Map<String, String> settings) {
        return new Binder(new MapConfigurationPropertySource(settings))
                .bindOrCreate("", ServerSettings.class)
                .methodOptions();
    }
}
