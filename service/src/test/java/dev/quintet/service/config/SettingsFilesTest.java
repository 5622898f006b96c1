package dev.quintet.service.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Through Spring's own search for a loader, so that ours is shown to win. */
class SettingsFilesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00101",
                "0123456789012345678901234",
                "1e3",
                "0x1F",
                "1_000",
                "12:30",
                "1.10",
                "off",
                "null",
                "Bob’s"
            })
    void aValueWithoutQuotesIsReadAsWritten(String value) {
        assertThat(file("a.yaml", "quintet.policy.rules: [{ssid: " + value + " }]")
                        .root()
                        .policy()
                        .rules())
                .extracting(Sample.Rule::ssid)
                .containsExactly(value);
    }

    @Test
    void numbersAreDecimalAndTheLaterDocumentWins() {
        Sample.Radius radius = file("a.yml", """
                quintet.radius: {port: 1, loopback-client: no}
                ---
                shared: &s {address: a, secret: b}
                spring:
                  datasource:
                quintet:
                  policy:
                  radius:
                    port: 042
                    clients:
                      ap: {<<: *s, secret: c}
                """).root().radius();

        assertThat(radius)
                .isEqualTo(new Sample.Radius(42, false, List.of(), Map.of("ap", new Sample.Client("a", "c", 3799))));
    }

    @Test
    void importsAndProfilesAreFollowed() throws IOException {
        Files.writeString(folder.resolve("more.yaml"), "quintet.radius.port: 1\n");
        Sample sample = file("a.yaml", """
                spring.config.import: more.yaml
                ---
                spring.config.activate.on-profile: field
                quintet.radius.port: 2
                """);
        assertThat(sample.root().radius().port()).isEqualTo(1);
        assertThat(sample.variable("SPRING_PROFILES_ACTIVE", "field")
                        .root()
                        .radius()
                        .port())
                .isEqualTo(2);

        Files.writeString(folder.resolve("more.yaml"), "a: 'b");
        assertThat(sample.refusal()).endsWith("more.yaml is not valid YAML at line 1.");
    }

    @ParameterizedTest
    @CsvSource({"a.properties, UTF-8", "a.properties, UTF-16LE", "a.yaml, UTF-8", "a.yaml, UTF-16BE"})
    void theFirstKeyAndItsAccentSurviveAByteOrderMark(String name, String charset) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "\uFEFFquintet.data: Café \r\n", Charset.forName(charset));

        assertThat(new Sample().file(file).load().text("quintet.data")).isEqualTo("Café");
    }

    @Test
    void aLegacyCodePageIsRefused() throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.properties"), "quintet.data=Café", Charset.forName("ISO-8859-1"));

        assertThat(new Sample().file(file).refusal()).contains("not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.conf", "a", "a,b;c.yaml", "*/a [1].yaml", "100%20 + ${a}#?.yaml", ".hidden/a.txt"})
    void anyPathWorks(String name) {
        assertThat(file(name, "quintet:\n  radius: {port: 1}\n").root().radius().port())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.conf", "a.properties.txt", "a.properties"})
    void propertiesAreKnownByTheirLines(String name) {
        assertThat(file(name, "# lab\nquintet.radius.addresses = a,\\\n  b\n")
                        .root()
                        .radius()
                        .addresses())
                .containsExactly("a", "b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
        a.yaml       | quintet:~\\tdata: hunter2                       | line 2, which has a tab
        a.yaml       | quintet:~\u00a0\u00a0data: hunter2              | line 2, a no-break space
        a.yaml       | quintet:~  data:\u00a0hunter2                   | line 2, a no-break space
        a.yaml       | quintet:~  data:\u00a0hunter2~  log: {}         | line 2, which has a no-break space
        a.yaml       | quintet:~  data: “hunter2”                      | line 2, a curly quote
        a.yaml       | quintet:~  data: "hunter2”~  log: {}            | line 2, which has a curly quote
        a.yaml       | quintet.policy.rules:~  – ssid: hunter2         | line 2, a long dash
        a.yaml       | quintet.policy.rules:~- ssid: a~  ssid: hunter2 | line 3, the key ssid a second time
        a.yaml       | quintet.api: {token: a,hunter2}                 | line 1, a key without a colon
        a.yaml       | quintet.api: {token:hunter2}                    | line 1, a key without a colon
        a.yaml       | quintet.api.token: !hunter2                     | line 1, a value that begins with !
        a.yaml       | quintet.api.token: &hunter2                     | line 1, a value that begins with &
        a.yaml       | quintet.api.token: *hunter2                     | line 1. A value that begins with *
        a.yaml       | quintet.api.token=hunter2                       | belong in a .properties file
        a.yaml       | ```yaml~quintet.data: hunter2                   | line 1, which has a Markdown fence
        a.yaml       | quintet: &a {data: *a}                          | too many keys or levels
        a.properties | #~quintet.api.token=“hunter2”                   | line 2, a curly quote
        a.properties | quintet.api.token=~hunter2                      | line 2, no key=value
        a.properties | quintet.api.token=a\\hunter2                    | line 1, a backslash
        a.properties | quintet.data="hunter2"                          | line 1, a value in quotes
        """)
    void aMistakeIsNamedAndNeverQuoted(String name, String lines, String problem) {
        assertThat(file(name, lines.replace('~', '\n').replace("\\t", "\t")).refusal())
                .startsWith("The configuration file ")
                .contains(problem)
                .doesNotContain("hunter2");
    }

    private Sample file(String name, String text) {
        return new Sample().file(folder.resolve(name), text);
    }
}
