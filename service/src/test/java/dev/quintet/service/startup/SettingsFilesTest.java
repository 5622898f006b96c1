package dev.quintet.service.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Through Spring's own search for a loader, so that ours is shown to win. */
class SettingsFilesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"00101", "0123456789012345678901234", "1e3", "0x1F", "1_000", "12:30", "1.10", "off", "null"})
    void aValueWithoutQuotesIsReadAsWritten(String value) throws IOException {
        assertThat(read("a.yaml", "a: [{b: " + value + " }]", "UTF-8")
                        .bind("a[0].b", String.class)
                        .get())
                .isEqualTo(value);
    }

    @Test
    void numbersAreDecimalAndTheLaterDocumentWins() throws IOException {
        Binder settings =
                read("a.yml", "vlan: 1\nshared: &s {enabled: yes}\n---\nvlan: 042\na:\n  <<: {b: c}\n", "UTF-8");

        assertThat(settings.bind("vlan", Integer.class).get()).isEqualTo(42);
        assertThat(settings.bind("shared.enabled", Boolean.class).get()).isTrue();
        assertThat(settings.bind("a.b", String.class).get()).isEqualTo("c");
    }

    @ParameterizedTest
    @CsvSource({"a.properties, UTF-8", "a.properties, UTF-16LE", "a.yaml, UTF-8", "a.yaml, UTF-16BE"})
    void theFirstKeyAndItsAccentSurviveAByteOrderMark(String name, String charset) throws IOException {
        assertThat(read(name, "\uFEFFssid: Café\r\n", charset)
                        .bind("ssid", String.class)
                        .get())
                .isEqualTo("Café");
    }

    @Test
    void aLegacyCodePageIsRefused() {
        assertThatThrownBy(() -> read("a.properties", "ssid=Café", "ISO-8859-1"))
                .hasMessageContaining("not UTF-8");
    }

    private Binder read(String name, String text, String charset) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text, Charset.forName(charset));
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("flags", Map.of("spring.config.location", "file:" + file)));
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return Binder.get(environment);
    }
}
