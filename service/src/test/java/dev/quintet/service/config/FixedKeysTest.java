package dev.quintet.service.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.service.startup.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedKeysTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.jpa.hibernate.ddl-auto",
                "spring.jpa.generate-ddl",
                "spring.jpa.properties.hibernate.hbm2ddl.auto",
                "spring.sql.init.mode",
                "spring.datasource.jndi-name",
                "spring.datasource.hikari.auto-commit",
                "spring.datasource.hikari.jdbc-url",
                "spring.datasource.hikari.connection-init-sql",
                "spring.datasource.hikari.data-source-properties.options",
                "spring.main.lazy-initialization",
                "spring.autoconfigure.exclude",
                "server.address",
                "server.port",
                "management.server.port"
            })
    void aFixedSettingIsRefusedAsAFlagAndLeftOutWhenInherited(String key) {
        assertThat(new Sample().flags("--" + key + "=false").refusal())
                .startsWith("The setting " + key + " cannot be changed");
        for (Sample inherited : List.of(
                new Sample().variable(Keys.variable(key), "false"),
                new Sample().variable(Keys.variable(key.replace("-", "")), "false"),
                new Sample().variable("SPRING_APPLICATION_JSON", "{\"" + key + "\":false}"),
                new Sample().property(key, "false"))) {
            Settings settings = inherited.load();
            assertThat(settings.given()).isEmpty();
            assertThat(settings.warnings()).singleElement().asString().startsWith("Ignoring ");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "spring.datasource.url, jdbc:postgresql:q",
        "spring.datasource.hikari.maximum-pool-size, 5",
        "spring.datasource.hikari.data-source-properties.sslmode, require",
        "spring.jpa.show-sql, true",
        "spring.ssl.bundle.pem.aaa.keystore.private-key, file:a.key",
        "spring.ssl.bundle.jks.aaa.options.ciphers, a",
        "spring.lifecycle.timeout-per-shutdown-phase, 5s",
        "spring.profiles.active, lab",
        "server.ssl.key-store-password, a",
        "server.tomcat.threads.max, 64",
        "management.metrics.tags.site, a",
        "management.endpoint.health.show-details, always",
        "logging.level.dev.quintet, debug"
    })
    void aHarmlessSettingWorksInEveryWay(String key, String value) {
        for (Sample sample : List.of(
                new Sample().flags("--" + key + "=" + value),
                new Sample().variable(Keys.variable(key.replace("-", "")), value),
                new Sample().variable("SPRING_APPLICATION_JSON", "{\"" + key + "\":\"" + value + "\"}"),
                new Sample().property(key, value))) {
            assertThat(sample.load().text(key))
                    .as("%s", sample.inputs().variables())
                    .isEqualTo(value);
        }
    }

    @Test
    void aFixedSettingMayRepeatItsValue() {
        assertThat(new Sample()
                        .flags("--spring.jpa.hibernate.ddl-auto=none", "--spring.datasource.hikari.auto-commit=true")
                        .refusal())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hibernate.hbm2ddl.auto",
                "jakarta.persistence.schema-generation.database.action",
                "hikaricp.configurationFile"
            })
    void whatLibrariesReadForThemselvesIsCleared(String name) {
        assertThat(new Sample().property(name, "none").load().warnings()).hasSize(1);
        System.setProperty(name, "none");
        EffectiveSettings.clearFixedSystemProperties();
        assertThat(System.getProperty(name)).isNull();
    }

    @Test
    void isolationKeepsOnlyTheLog() {
        Inputs inputs = new Sample()
                .variable("SPRING_DATASOURCE_URL", "jdbc:postgresql:q")
                .variable("SPRING_CONFIG_IMPORT", "a.yaml")
                .variable("LOGGING_LEVEL_ROOT", "info")
                .property("quintet.master.key", "k")
                .inputs()
                .isolated();

        assertThat(inputs.variables()).containsOnlyKeys("LOGGING_LEVEL_ROOT");
        assertThat(inputs.systemProperties()).isEmpty();
    }
}
