package dev.quintet.server;

import dev.quintet.server.eap.MethodOptions;
import java.util.Map;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** The server's method options, for tests outside its module. */
public final class BoundOptions {
    private BoundOptions() {}

    /** The keys are without their {@code quintet.} prefix. */
    public static MethodOptions of(Map<String, String> settings) {
        return new Binder(new MapConfigurationPropertySource(settings))
                .bindOrCreate("", ServerSettings.class)
                .methodOptions();
    }
}
