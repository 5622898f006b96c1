package dev.quintet.service.startup;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class KnownKeysTest {
    record Client(String sharedSecret) {}

    record Radius(int maxCount, List<String> addresses, Map<String, Client> clients) {}

    record Settings(Radius radius) {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quintet.radius.max-count",
                "quintet.radius.maxCount",
                "quintet.radius.addresses[1]",
                "quintet.radius.clients.ap-1.shared-secret",
                "QUINTET_RADIUS_MAX_COUNT",
                "QUINTET_RADIUS_CLIENTS_AP_SHAREDSECRET",
                "QUINTET_SERVICE_HOST",
                "spring.anything"
            })
    void passes(String key) {
        assertThatCode(() -> check(key)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quintet.radius.max",
                "quintet.radios.max-count",
                "quintet.radius.clients.ap.secret",
                "QUINTET_RADIUS_MAX"
            })
    void stopsAt(String key) {
        assertThatThrownBy(() -> check(key)).hasMessageStartingWith("The setting " + key + " is unknown.");
    }

    private static void check(String key) {
        StandardEnvironment environment = new StandardEnvironment();
        Map<String, Object> values = Map.of(key, "1");
        environment
                .getPropertySources()
                .addFirst(
                        key.contains("_")
                                ? new SystemEnvironmentPropertySource("test", values)
                                : new MapPropertySource("test", values));
        new KnownKeys(List.of(Settings.class)).check(environment);
    }
}
