package dev.quintet.service.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.service.startup.ServiceSettings;
import dev.quintet.service.startup.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each key is honoured or refused. */
class KnownKeysTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"loopback-client", "loopbackClient", "loopback_client", "LOOPBACKCLIENT"})
    void anySpellingThatTheBinderTakesCounts(String key) {
        assertThat(new Sample()
                        .flags("--quintet.radius." + key + "=false")
                        .root()
                        .radius()
                        .loopbackClient())
                .isFalse();
        assertThat(new Sample()
                        .variable(Keys.variable("quintet.radius." + key), "false")
                        .root()
                        .radius()
                        .loopbackClient())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        policy.rules[2].action                       | quintet.policy.rules[2].action
        quintet.policy.rules.action                  | quintet.policy.rules[0].action. In YAML, each item of a list begins with a dash
        quintet.radius_loopback-client               | quintet.radius.loopback-client
        QUINTET_RADIUS_PORT                          | quintet.radius.port
        qintet.radius.port                           | quintet.radius.port
        quintet.radius.clients.ap.secrett            | quintet.radius.clients.ap.secret
        quintet.radius.port[0]                       | quintet.radius.port, which takes one value and no list
        spring.datasource.ulr                        | spring.datasource.url
        spring.ssl.bundle.pem.a.keystore.certificat  | spring.ssl.bundle.pem.a.keystore.certificate
        server.ssl.enable                            | server.ssl.enabled
        """)
    void anUnknownKeyIsRefusedWithItsLineAndTheNearest(String key, String nearest) {
        Path file = folder.resolve("a.properties");

        assertThat(new Sample().file(file, "# first\n" + key + "=1\n").refusal())
                .isEqualTo("The setting %s is unknown. The nearest is %s. See %s, line 2.", key, nearest, file);
        assertThat(new Sample().flags("--" + key + "=1").refusal()).contains("is unknown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        quintet.api=x                                                 | quintet.api is a section
        quintet.policy.rules=deny                                     | quintet.policy.rules is a list
        quintet.policy.rules[0]=                                      | quintet.policy.rules[0] is empty
        quintet.radius.clients.ap=                                    | quintet.radius.clients.ap is empty
        quintet.policy.rules[0].ssid=a;quintet.policy.rules[2].ssid=b | follows a gap in its list
        quintet.radius.addresses=a;quintet.radius.addresses[0]=b      | also given whole, by line 1
        quintet.radius.port=1;quintet.radius.port=2                   | given twice: also by line 1
        quintet.radius.clients.a-1.address=x;quintet.radius.clients.A1.address=y | given twice
        quintet.radius.port=70000                                     | quintet.radius.port must be from 0 to 65535
        quintet.radius.port=many                                      | quintet.radius.port must be a whole number
        quintet.radius.clients.ap.secret=s                            | quintet.radius.clients.ap.address must be given
        quintet.http.address=                                         | quintet.http.address must be an address
        spring.datasource.hikari.maximum-pool-size=many               | must be a whole number
        logging.level.dev.quintet=loud                                | must be one of trace, debug
        logging.file.name=quintet.log                                 | unless logging.config names a file
        """)
    void whatWouldBeLostOrMisreadIsRefused(String lines, String problem) {
        assertThat(new Sample()
                        .file(folder.resolve("a.properties"), lines.replace(';', '\n'))
                        .refusal())
                .contains(problem, "a.properties, line ");
    }

    @Test
    void aKeyThatAFlagOverridesIsCheckedToo() {
        assertThat(new Sample()
                        .file(folder.resolve("a.yaml"), "quintet.policy.rules: [{ssid: a}, {acton: deny}]")
                        .flags("--quintet.policy.rules[0].ssid=b")
                        .refusal())
                .contains("quintet.policy.rules[1].acton is unknown");
    }

    @Test
    void rulesAreNotReplacedInSilence() {
        assertThat(new Sample()
                        .file(folder.resolve("a.yaml"), "quintet.policy.rules: [{ssid: a, action: deny}]")
                        .variable("QUINTET_POLICY_RULES", "")
                        .load()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("The list quintet.policy.rules comes whole from variable QUINTET_POLICY_RULES");
    }

    @Test
    void flagsComeBeforeVariablesAndThoseBeforeFiles() {
        Sample sample = new Sample().file(folder.resolve("a.yaml"), "quintet.radius: {port: 1, addresses: [a, b]}");
        assertThat(sample.root().radius().port()).isEqualTo(1);
        assertThat(sample.variable("QUINTET_RADIUS_PORT", "2").root().radius().port())
                .isEqualTo(2);
        assertThat(sample.property("quintet.radius.port", "3").root().radius().port())
                .isEqualTo(3);
        assertThat(sample.flags("--quintet.radius.port=4").root().radius().port())
                .isEqualTo(4);

        assertThat(sample.variable("QUINTET_RADIUS_ADDRESSES_0", "c")
                        .root()
                        .radius()
                        .addresses())
                .containsExactly("c");
        assertThat(sample.load().warnings()).singleElement().asString().contains("replaces the one in", "a.yaml");
    }

    @Test
    void anEntryKeepsItsNameAndAVariableCanAddToIt() {
        Sample.Radius radius = new Sample()
                .file(folder.resolve("a.yaml"), "quintet.radius.clients: {AP-1: {address: a}, Büro 2: {address: b}}")
                .variable("QUINTET_RADIUS_CLIENTS_AP_1_SECRET", "s")
                .variable("QUINTET_RADIUS_CLIENTS_AP1_COA_PORT", "9")
                .variable("QUINTET_RADIUS_CLIENTS_7_ADDRESS", "c")
                .root()
                .radius();

        assertThat(radius.clients())
                .isEqualTo(Map.of(
                        "AP-1", new Sample.Client("a", "s", 9),
                        "Büro 2", new Sample.Client("b", "", 3799),
                        "7", new Sample.Client("c", "", 3799)));
    }

    @Test
    void variablesCanGiveAListOfSections() {
        assertThat(new Sample()
                        .variable("QUINTET_POLICY_RULES_0_SSID", "a")
                        .variable("QUINTET_POLICY_RULES_1_REPLY_0", "x")
                        .variable("QUINTET_POLICY_RULES_1_REPLY_1", "y")
                        .root()
                        .policy()
                        .rules())
                .containsExactly(
                        new Sample.Rule("a", "allow", List.of()), new Sample.Rule("", "allow", List.of("x", "y")));
    }

    @Test
    void aVariableIsOursOnlyInsideASection() {
        assertThat(new Sample().variable("QUINTET_RADIUS_PROT", "1").refusal())
                .isEqualTo("The setting QUINTET_RADIUS_PROT is unknown. The nearest is QUINTET_RADIUS_PORT.");
        assertThat(new Sample().variable("QUINTET_RADUIS_PORT", "1").load().warnings())
                .singleElement()
                .asString()
                .contains("The nearest is QUINTET_RADIUS_PORT");
    }

    @ParameterizedTest
    @CsvSource({
        "QUINTET_API, http://127.0.0.1:8080",
        "QUINTET_IMAGE, quintet:local",
        "QUINTET_RADIUS_PORT, udp://10.0.0.1:1812",
        "QUINTET_HTTP_PORT_8080_TCP_ADDR, 10.0.0.1",
        "QUINTET_HTTP_SERVICE_HOST, 10.0.0.1",
        "QUINTET_HTTP_SERVICE_PORT_HTTP, 8080",
        "SPRING_KAFKA_BOOTSTRAP_SERVERS, a",
        "SERVER_NAME, a",
        "DEBUG, express:*"
    })
    void anotherProgramsVariableChangesNothing(String name, String value) {
        Settings settings = new Sample().variable(name, value).load();

        assertThat(settings.given()).isEmpty();
        assertThat(settings.warnings()).isEmpty();
        assertThat(settings.get(ServiceSettings.class).api().token()).isEmpty();
    }
}
