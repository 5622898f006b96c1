package dev.quintet.service.config;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.quintet.service.startup.Settings;
import dev.quintet.service.support.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Inputs for a service whose settings have each shape that the real ones have. */
final class Sample {
    record Client(
            @DefaultValue("") String address,
            @DefaultValue("") String secret,
            @DefaultValue("3799") int coaPort) {
        Client {
            Require.that(!address.isEmpty(), "radius.clients.ap.address", "must be given");
        }
    }

    record Radius(
            @DefaultValue("1812") int port,
            @DefaultValue("true") boolean loopbackClient,
            @DefaultValue List<String> addresses,
            @DefaultValue Map<String, Client> clients) {
        Radius {
            Require.port("radius.port", port);
        }
    }

    record Rule(
            @DefaultValue("") String ssid,
            @DefaultValue("allow") String action,
            @DefaultValue List<String> reply) {}

    record Policy(@DefaultValue List<Rule> rules) {}

    record Root(@DefaultValue Radius radius, @DefaultValue Policy policy) {}

    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> properties = new HashMap<>();
    private List<String> flags = List.of();
    private Optional<Path> file = Optional.empty();

    Sample flags(String... arguments) {
        flags = List.of(arguments);
        return this;
    }

    Sample variable(String name, String value) {
        variables.put(name, value);
        return this;
    }

    Sample property(String name, String value) {
        properties.put(name, value);
        return this;
    }

    Sample file(Path path) {
        file = Optional.of(path);
        return this;
    }

    Sample file(Path path, String text) {
        try {
            Files.createDirectories(path.getParent());
            return file(Files.writeString(path, text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Inputs inputs() {
        return new Inputs(Inputs.flags(flags), file, variables, properties);
    }

    Settings load() {
        return Settings.load(List.of(Root.class), Map.of(), inputs());
    }

    Root root() {
        return load().get(Root.class);
    }

    /** Null if the settings are valid. */
    String refusal() {
        SettingsException refused = catchThrowableOfType(SettingsException.class, () -> {
            Settings settings = load();
            settings.types().forEach(settings::get);
        });
        return refused == null ? null : String.join("\n", refused.problems());
    }
}
