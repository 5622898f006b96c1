package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The command as a newcomer meets it. */
class CommandsIT {
    private final Service lab = Service.sharedLab();

    @Test
    void theDemoRunsAsAnOrdinaryUser() throws IOException {
        boolean root = "root".equals(System.getProperty("user.name"));
        Path home = Files.setPosixFilePermissions(Scratch.folder(), PosixFilePermissions.fromString("rwxrwxrwx"));
        List<String> asNobody = root
                ? List.of(Tools.require("setpriv", "util-linux"), "--reuid=65534", "--regid=65534", "--clear-groups")
                : List.of();

        String out = Program.start(
                        Map.of("HOME", home.toString(), "XDG_CACHE_HOME", home.toString()),
                        asNobody,
                        Cli.COMMAND,
                        "demo")
                .finish()
                .expect(0)
                .out();

        for (EapMethod method : EapMethod.values()) {
            assertThat(out)
                    .contains(Stream.of(
                                    " full authentication,",
                                    " full authentication by pseudonym,",
                                    " fast re-authentication,")
                            .map(kind -> "Accepted: " + method.title() + kind)
                            .toList());
        }
        assertThat(out)
                .contains("after resynchronisation", "Failed (network-auth-rejected)", "All 11 went as they should");
    }

    @Test
    void aCardFileKeepsItsIdentitiesBetweenRuns() {
        Path card = Cli.card(lab.newSubscriber());
        assertThat(Cli.kinds(Cli.authenticate(lab.radius(), "aka-prime", "--card", card)))
                .containsExactly("full 6");
        assertThat(Cli.kinds(Cli.authenticate(lab.radius(), "aka-prime", "--card", card)))
                .containsExactly("fast 8");
    }

    @Test
    void aWrongSecretIsNoAnswer() {
        assertThat(Cli.run(
                                "peer",
                                "--server",
                                lab.radius(),
                                "--secret",
                                "wrong",
                                "--timeout",
                                1,
                                "--method",
                                "aka",
                                Cli.keys("001010000000001"))
                        .expect(3)
                        .err())
                .contains("Check --server and --secret");
    }

    @Test
    void theApiNeedsItsToken() throws IOException {
        HttpResponse<String> refused = lab.call("GET", "/api/v1/subscribers/001010000000010", "", "Bearer guess");
        assertThat(refused.statusCode()).isEqualTo(401);
        assertThat(refused.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(Files.getPosixFilePermissions(lab.data.resolve("api-token")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Cli.start(
                                Map.of("QUINTET_API", lab.api(), "QUINTET_API_TOKEN", lab.token()),
                                "subscribers",
                                "show",
                                "001010000000010")
                        .finish()
                        .expect(0)
                        .out())
                .contains("001010000000010")
                .doesNotContain(Cli.K);
    }

    @Test
    void aPortInUseGetsOneLine() {
        EmbeddedDatabase database = new EmbeddedDatabase(lab);
        Program.Result result = Cli.run(
                "server",
                "--data",
                lab.data,
                "--radius-port",
                lab.radiusPort,
                "--acct-port",
                0,
                "--http-port",
                0,
                "--quintet.vectors.url=gsup://127.0.0.1:" + lab.gsupPort,
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=quintet",
                "--spring.datasource.password=" + database.password(),
                "--logging.level.dev.quintet=warn");
        assertThat(result.expect(2).err().lines())
                .containsExactly("Cannot listen for RADIUS on " + lab.radius()
                        + ": the port is in use. Choose another with --radius-port.");
    }

    @Test
    void brokenYamlIsNotQuoted() {
        Program.Result result = Cli.run("lab", "--config", Scratch.file("broken.yaml", "secret: \"hunter2"))
                .expect(2);

        assertThat(result.out() + result.err()).isEqualTo("The configuration file is not valid YAML at line 1.\n");
    }

    @Test
    void aSlipInTheSettingsStopsTheStart() {
        Path file = Scratch.file("lab.yaml", "quintet:\n  eap:\n    triplet: 2\n");
        assertThat(Cli.run("lab", "--config", file).expect(2).err())
                .startsWith("The setting quintet.eap.triplet is unknown.")
                .hasLineCount(1);
        assertThat(Cli.start(Map.of("QUINTET_REAUTH_MAX_COUNT", "0"), "lab")
                        .finish()
                        .expect(2)
                        .err())
                .isEqualTo("The setting quintet.reauth.max-count must be from 1 to 65535.\n");
    }
}
