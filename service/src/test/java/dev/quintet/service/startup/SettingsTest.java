package dev.quintet.service.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.service.config.Inputs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;

/** What Spring gets to see. */
class SettingsTest {
    @Test
    void springDoesNotExpandASecretAgain() {
        Binder spring = Binder.get(environment(Map.of("SPRING_DATASOURCE_PASSWORD", "pa${x:y}ss")));

        assertThat(spring.bind("spring.datasource.password", String.class).get())
                .isEqualTo("pa${x:y}ss");
    }

    @Test
    void springSeesNoVariableOrSystemPropertyOfItsOwn() {
        ConfigurableEnvironment spring = environment(Map.of("DEBUG", "express:*", "SERVER_ADDRESS", "0.0.0.0"));

        assertThat(List.of("debug", "PATH", "java.home")).noneMatch(spring::containsProperty);
        assertThat(spring.getProperty("server.address")).isEqualTo("127.0.0.1");
    }

    @Test
    void springStillKnowsThatItRunsInKubernetes() {
        assertThat(CloudPlatform.getActive(
                        environment(Map.of("KUBERNETES_SERVICE_HOST", "127.0.0.1", "KUBERNETES_SERVICE_PORT", "443"))))
                .isEqualTo(CloudPlatform.KUBERNETES);
    }

    private static ConfigurableEnvironment environment(Map<String, String> variables) {
        return Settings.load(List.of(), Map.of(), new Inputs(List.of(), Optional.empty(), variables, Map.of()))
                .environment();
    }
}
