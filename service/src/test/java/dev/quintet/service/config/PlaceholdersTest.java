package dev.quintet.service.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.service.startup.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceholdersTest {
    private static final String SECRET = "quintet.radius.clients.ap.secret";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        quintet.radius.clients.ap.secret | pa${x:y}ss            | pa${x:y}ss
        quintet.radius.clients.ap.secret | ${SET}${SET}          | ${SET}${SET}
        quintet.radius.clients.ap.secret | a\\${b                | a\\${b
        quintet.radius.clients.ap.secret | ${SET}                | v${w}
        quintet.radius.clients.ap.secret | ${SET:other}          | v${w}
        spring.datasource.password       | pa${x:y}ss            | pa${x:y}ss
        quintet.master.key               | a${SET}               | a${SET}
        quintet.master.key-file          | ${SET}/key            | v${w}/key
        quintet.data                     | ${UNSET:${UNSET:a}}/b | a/b
        quintet.data                     | \\${UNSET}            | ${UNSET}
        quintet.data                     | lab-${quintet.http.port} | lab-81
        """)
    void onlyAWholeSecretIsExpanded(String key, String written, String read) {
        assertThat(new Sample()
                        .flags("--" + key + "=" + written)
                        .variable("SET", "v${w}")
                        .variable("QUINTET_HTTP_PORT", "81")
                        .load()
                        .text(key))
                .isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        quintet.api.token       | ${UNSET}         | needs UNSET, which is not set.
        quintet.api.token       | ${UNSET:hunter2} | needs UNSET, which is not set, and a secret takes no default.
        quintet.data            | a/${UNSET}       | needs UNSET, which is not set.
        spring.datasource.url   | ${UNSET}         | needs UNSET, which is not set.
        quintet.data            | ${quintet.data}  | refers to itself.
        quintet.data            | ${a              | has a ${ without its }. Write \\${ for those characters.
        """)
    void anUnsetNameIsRefused(String key, String written, String problem) {
        assertThat(new Sample().flags("--" + key + "=" + written).refusal())
                .isEqualTo("The setting " + key + " " + problem);
    }

    @Test
    void aKeyOrAFileThatAPlaceholderNamesIsInUse(@TempDir Path folder) throws IOException {
        Path secrets = Files.createDirectory(folder.resolve("secrets"));
        Files.writeString(secrets.resolve("nas"), "from-a-file\n");
        Files.writeString(secrets.resolve("ca.crt"), "another program's");
        Files.writeString(secrets.resolve("quintet.api.token"), "${literal}\n");
        Settings settings = new Sample()
                .variable("SPRING_CONFIG_IMPORT", "optional:configtree:" + secrets + "/")
                .file(folder.resolve("a.yaml"), "site: north\nquintet.data: ${site}\n" + SECRET + ": ${nas}\n")
                .load();

        assertThat(settings.text("quintet.data")).isEqualTo("north");
        assertThat(settings.text(SECRET)).isEqualTo("from-a-file");
        assertThat(settings.text("quintet.api.token")).isEqualTo("${literal}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        quintet.master.previous-key   | hunter2                                 | ********
        server.ssl.key-store-password | hunter2                                 | ********
        quintet.master.key-file       | /etc/key                                | /etc/key
        a.private-key                 | -----BEGIN PRIVATE KEY-----             | ********
        spring.datasource.url         | jdbc:postgresql://u:hun@t/er2@db/q      | jdbc:postgresql://u:********@db/q
        spring.datasource.url         | jdbc:postgresql://db:1/q?password=h@2&ssl=true | jdbc:postgresql://db:1/q?password=********&ssl=true
        spring.datasource.url         | jdbc:postgresql://db/q?sslpassword=h&2  | jdbc:postgresql://db/q?sslpassword=********
        spring.datasource.url         | jdbc:postgresql://db:1/q?user=me@db     | jdbc:postgresql://db:1/q?user=me@db
        quintet.policy.rules[0].reply | Tunnel-Password = hunter2               | Tunnel-Password = ********
        """)
    void secretsAreMasked(String key, String value, String shown) {
        assertThat(Secrets.masked(key, value)).isEqualTo(shown);
    }
}
