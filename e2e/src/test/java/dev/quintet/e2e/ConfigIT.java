package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A setting is honoured or refused. */
class ConfigIT {
    private static final String CLIENT = "quintet.radius.clients.ap: {address: 127.0.0.1, secret: 'pa${x:y}ss'}\n";

    @Test
    void aLabAmongOtherProgramsVariablesKeepsItsDataItsTokenAndItsPorts() {
        Path data = Scratch.folder().resolve("data");
        int radius = Scratch.port();
        int management = Scratch.port();
        Map<String, String> foreign = Map.of(
                "SPRING_JPA_HIBERNATE_DDL_AUTO",
                "create",
                "SPRING_DATASOURCE_HIKARI_AUTOCOMMIT",
                "false",
                "MANAGEMENT_SERVER_PORT",
                Integer.toString(management),
                "QUINTET_API",
                "http://127.0.0.1:" + management,
                "QUINTET_HLR_PORT",
                "tcp://127.0.0.1:" + management,
                "DEBUG",
                "express:*",
                "JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 -XX:+UseG1GC -Xmx192m -Dhibernate.hbm2ddl.auto=create"
                        + " -Djakarta.persistence.schema-generation.database.action=drop"
                        + " -Dhikaricp.configurationFile="
                        + Scratch.file("pool.properties", "autoCommit=false"));
        List<Object> lab = List.of(
                List.of("lab", "--data", data, "--config", Scratch.file("a,b.yaml", CLIENT)),
                List.of("--radius-port", radius, "--acct-port", 0, "--gsup-port", 0, "--http-port", 0));
        try (Program first = Cli.start(foreign, lab).awaitOutput("Quintet is ready")) {
            Cli.run("subscribers", "add", Cli.keys("001019000000001"), "--data", data)
                    .expect(0);
            Cli.run("clients", "add", "kept", "--address", "127.0.9.1", "--secret", "kept-secret", "--data", data)
                    .expect(0);
            assertThat(first.output())
                    .contains("The API token is in", "Ignoring the variable SPRING_JPA_HIBERNATE_DDL_AUTO")
                    .doesNotContain("DEBUG");
            assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), management).close())
                    .isInstanceOf(ConnectException.class);
        }
        try (Program second = Cli.start(foreign, lab)) {
            second.awaitOutput("Quintet is ready");
            Cli.run("subscribers", "show", "001019000000001", "--data", data).expect(0);
            assertThat(Cli.run("clients", "list", "--data", data).expect(0).out())
                    .contains("kept");
            Cli.run(
                            List.of("peer", "--server", "127.0.0.1:" + radius, "--secret", "pa${x:y}ss"),
                            List.of("--method", "aka", Cli.keys("001019000000001")))
                    .expect(0);
        }
    }

    @Test
    void theDemoTouchesNoOtherDatabase() throws IOException {
        try (ServerSocketChannel other =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            String url = "jdbc:postgresql://127.0.0.1:" + other.socket().getLocalPort() + "/other";
            Map<String, String> environment = Map.of(
                    "SPRING_DATASOURCE_HIKARI_JDBCURL",
                    url,
                    "SPRING_DATASOURCE_URL",
                    url,
                    "QUINTET_EAP_METHODS",
                    "sim",
                    "JAVA_OPTS",
                    "-Dspring.datasource.hikari.jdbc-url=" + url);

            assertThat(Cli.start(environment, "demo").finish().expect(0).out()).contains("went as they should");
            other.configureBlocking(false);
            assertThat(other.accept()).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        policy:~  rules:~    - action: deny               | The nearest is quintet.policy.rules[0].action. See      | line 3
        quintet.policy:~  rules:~    action: deny         | each item of a list begins with a dash                  | line 3
        quintet:~  radius_loopback-client: false          | The nearest is quintet.radius.loopback-client           | line 2
        quintet.api.token: ${UNSET}                       | needs UNSET, which is not set                           | line 1
        quintet:~\\tdata: here                            | a tab                                                   | line 2
        spring.jpa.hibernate.ddl-auto: create             | cannot be changed                                       | line 1
        quintet.policy.rules:~- ssid: a~- action: denied  | quintet.policy.rules[1].action must be allow or deny    | line 3
        quintet.radsec.ssl-bundle: none                   | must name a bundle                                      | line 1
        quintet.privacy.key-file: none.pem                | cannot be read                                          | quintet.privacy.key-file
        """)
    void checkNamesTheMistakeAndItsPlace(String lines, String mistake, String place) {
        Path file = Scratch.file("lab.yaml", lines.replace('~', '\n').replace("\\t", "\t"));
        Program.Result result =
                Cli.run("config", "check", "--json", "--config", file).expect(2);

        assertThat(result.err()).contains(mistake, place).hasLineCount(1);
        assertThat(result.json().path("valid").asBoolean(true)).isFalse();
        assertThat(result.json().at("/problems/0").asString())
                .isEqualTo(result.err().strip());
    }

    @ParameterizedTest
    @ValueSource(strings = {"lab", "server", "hlr", "backup -", "restore -", "config show"})
    void everyCommandRefusesTheSameFile(String command) {
        Path file = Scratch.file("lab.yaml", "spring:\n  datasource:\n    ulr: jdbc:postgresql:quintet\n");

        assertThat(Cli.run(List.of(command.split(" ")), "--config", file)
                        .expect(2)
                        .output())
                .isEqualTo(
                        "The setting spring.datasource.ulr is unknown. The nearest is spring.datasource.url. See %s, line 3.\n",
                        file);
    }

    @Test
    void anEmptyAddressIsRefused() {
        assertThat(Cli.start(Map.of("QUINTET_HTTP_ADDRESS", ""), "config", "check")
                        .finish()
                        .expect(2)
                        .err())
                .startsWith("The setting quintet.http.address must be an address");
    }

    @Test
    void checkReadsTheDatabasesUrl() {
        String url = "--spring.datasource.url=jdbc:postgresql://me:hunter2@127.0.0.1/q";

        assertThat(Cli.run("config", "check", url).expect(2).output())
                .contains("cannot have user:password@")
                .doesNotContain("hunter2");
    }

    @Test
    void onlyALabMustReachItsOwnHlr() {
        String proxy = "--quintet.hlr.api-url=http://127.0.0.1:1";

        assertThat(Cli.run("config", "check", proxy).expect(0).out()).startsWith("The settings are valid.");
        assertThat(Cli.run("config", "check", "--service", "lab", proxy)
                        .expect(2)
                        .err())
                .contains("is for 'quintet server'");
    }

    @Test
    void showGivesEachValueAndItsSourceButNoSecret() {
        Path file = Scratch.file("lab.conf", """
                quintet.policy.rules[0].imsi-prefix=001010
                quintet.policy.rules[0].action=deny
                quintet.radius.clients.ap.address=192.0.2.1
                quintet.radius.clients.ap.secret=${AP_SECRET}
                spring.datasource.url=jdbc:postgresql://127.0.0.1:1/q?password=hunter2
                """);
        Map<String, String> environment = Map.of(
                "AP_SECRET", "hunter2", "QUINTET_REAUTH_LIFETIME", "90m", "QUINTET_MASTER_KEY", "hunter2".repeat(5));
        List<Object> show = List.of(
                "config",
                "show",
                "--config",
                file,
                "--http-port",
                81,
                "--quintet.radsec.ssl-bundle=aaa",
                new Certificates().issue("aaa").bundle("aaa"));
        Program.Result result = Cli.start(environment, show, "--json").finish().expect(0);

        assertThat(items(result.json()))
                .containsEntry("quintet.policy.rules[0].imsi-prefix", "001010 from " + file + ", line 1")
                .containsEntry("quintet.policy.rules[0].action", "deny from " + file + ", line 2")
                .containsEntry("quintet.radius.clients.ap.secret", "******** from " + file + ", line 4")
                .containsEntry("quintet.reauth.lifetime", "90m from variable QUINTET_REAUTH_LIFETIME")
                .containsEntry("quintet.http.port", "81 from flag --http-port")
                .containsEntry("quintet.radius.port", "1812 from default");
        assertThat(result.output()
                        + Cli.start(environment, show).finish().expect(0).output())
                .contains("spring.datasource.url = jdbc:postgresql://127.0.0.1:1/q?password=********")
                .doesNotContain("hunter2");
    }

    /** The shell names the folder, because this test's own Java may run in the C locale. */
    @ParameterizedTest
    @CsvSource({"LC_ALL, C", "LANG, xx_YY.UTF-8"})
    void aPathNeedNotBeAscii(String variable, String locale) {
        Map<String, String> environment = new HashMap<>(Map.of("LC_ALL", "", "LC_CTYPE", ""));
        environment.put(variable, locale);
        String script = """
                folder=$(printf 'B\\303\\274ro') && mkdir "$folder" && cd "$folder"
                echo "quintet.data: $folder" > "$folder.yaml"
                exec "$0" config show --config "$folder.yaml"
                """;

        assertThat(Program.start(environment, "sh", "-c", script, Cli.COMMAND)
                        .finish()
                        .expect(0)
                        .out())
                .contains("quintet.data = Büro ", "Büro/Büro.yaml, line 1");
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -Xmx64m",
        "JAVA_OPTS, -Xms32m",
        "JAVA_OPTS, -XX:+UseParallelGC",
        "JDK_JAVA_OPTIONS, -XX:+UseG1GC"
    })
    void theUsersJvmOptionsWin(String variable, String options) {
        assertThat(Cli.start(Map.of(variable, options), "lab", "--version")
                        .finish()
                        .expect(0)
                        .out())
                .startsWith("quintet ")
                .hasLineCount(1);
    }

    private static Map<String, String> items(JsonNode report) {
        return report.path("items")
                .valueStream()
                .collect(Collectors.toMap(
                        item -> item.path("key").asString(),
                        item -> item.path("value").asString() + " from "
                                + item.path("source").asString()));
    }
}
