package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.Chart;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An HLR and a server with {@code server.ssl.*}, under an authority that Java does not know. */
class HttpsIT {
    private static Certificates authority;
    private static Service hlr;
    private static Service server;

    /** The server's certificate is not for the address by which it is reached. */
    @BeforeAll
    static void start() {
        authority = new Certificates();
        hlr = Service.start("hlr", authority.issue("hlr.test").bundle("web"), "--server.ssl.bundle=web");
        Certificates.Holder own = authority.issue("aaa.test", "DNS:aaa.test");
        server = startServer(
                "https",
                "--server.ssl.certificate=file:" + own.certificate(),
                "--server.ssl.certificate-private-key=file:" + own.key(),
                "--quintet.hlr.api-ca=" + authority.authority());
    }

    @AfterAll
    static void stop() {
        try (Service closedLast = hlr) {
            server.close();
        }
    }

    @Test
    void theCommandsFindTheServerWhichFindsTheHlr() {
        String imsi = Service.unusedImsi();
        Path file = Scratch.file("keys.csv", "imsi,k,opc\n" + imsi + "," + Cli.K + "," + Cli.OPC + "\n");

        command("subscribers", "import", file, "--data", server.data).expect(0);

        assertThat(command("subscribers", "list", "--data", hlr.data).expect(0).out())
                .contains(imsi);
        assertThat(server.program().output())
                .contains("Console: " + url(server) + "/#sign-in=")
                .doesNotContain("http://");
    }

    @Test
    void fromElsewhereTheAuthorityMustBeGivenAndTheNameMustFit() {
        assertThat(command("subscribers", "list", "--api", url(hlr)).expect(1).err())
                .contains("not trusted", "--api-ca");
        command("subscribers", "list", "--api", url(hlr), "--api-ca", authority.authority())
                .expect(0);
        assertThat(command("history", "--api", url(server), "--api-ca", authority.authority())
                        .expect(1)
                        .err())
                .contains("not trusted", "127.0.0.1");
        assertThat(command("history", "--api", server.api()).expect(2).err()).contains("must begin with https://");
        assertThat(command("history", "--api", "https://me:hunter2@127.0.0.1:" + server.httpPort)
                        .expect(2)
                        .err())
                .doesNotContain("hunter2");
    }

    @Test
    void aServerSaysWhyItCannotReachTheHlr() {
        Map.of("https", "quintet.hlr.api-ca", "http", "must begin with https://")
                .forEach((scheme, advice) -> {
                    try (Service plain = startServer(scheme)) {
                        assertThat(command("subscribers", "list", "--data", plain.data)
                                        .err())
                                .contains(advice);
                        assertThat(imageProbe(plain)).isZero();
                    }
                });
    }

    @Test
    void aCommandShowsTheCertificateInJavasKeyStore() {
        Certificates.Holder user = authority.issue("user.test");
        Path store = Scratch.folder().resolve("user.p12");
        Program.run(
                        Tools.require("openssl", "openssl"),
                        List.of("pkcs12 -export -passout pass:secret".split(" ")),
                        "-in",
                        user.certificate(),
                        "-inkey",
                        user.key(),
                        "-out",
                        store)
                .expect(0);
        String options = "-Djavax.net.ssl.keyStore=" + store + " -Djavax.net.ssl.keyStorePassword=";
        try (Service strict = Service.start(
                "hlr",
                authority.issue("hlr.test").bundle("web"),
                "--server.ssl.bundle=web",
                "--server.ssl.client-auth=need")) {
            List<Object> list = List.of("subscribers", "list", "--data", strict.data);
            assertThat(Cli.run(list).exit()).isNotZero();
            Cli.start(Map.of("JAVA_OPTS", options + "secret"), list).finish().expect(0);
            assertThat(Cli.start(Map.of("JAVA_OPTS", options + "wrong"), list)
                            .finish()
                            .expect(2)
                            .err())
                    .contains("Cannot read javax.net.ssl.keyStore", "password");
        }
    }

    @Test
    void rootLeavesTheCertificateToTheFoldersOwner() throws IOException {
        assumeTrue("root".equals(System.getProperty("user.name")), "only root can work in another user's folder");
        Path data = Scratch.folder();
        Program.run("chown", "daemon", data).expect(0);
        try (Service other =
                startServerIn(data, "https", authority.issue("aaa.test").bundle("web"), "--server.ssl.bundle=web")) {
            assertThat(Files.getOwner(other.data.resolve("api-certificate.pem")).getName())
                    .isEqualTo("daemon");
        }
    }

    @Test
    void theImagesProbeSpeaksTls() {
        assertThat(imageProbe(server)).isZero();
    }

    @Test
    void theChartsProbesAndLinksFollowEachService() {
        Chart chart = Chart.renderOver(Optional.empty(), Scratch.file("values.yaml", """
                serviceMonitor: {enabled: true}
                hlr:
                  config: {server.ssl: {bundle: web}}
                server:
                  config: {server: {ssl: {bundle: web}}}
                  env: [{name: SERVER_SSL_ENABLED, value: "false"}]
                """));

        assertThat(chart.get("Deployment", "hlr").findValuesAsString("scheme"))
                .containsExactly("HTTPS", "HTTPS", "HTTPS");
        assertThat(chart.get("Deployment", "server").findValuesAsString("scheme"))
                .containsExactly("HTTP", "HTTP", "HTTP");
        assertThat(chart.configText("server")).contains("https://lab-quintet-hlr:8080");
        assertThat(chart.named("ServiceMonitor", "lab-quintet").findValuesAsString("scheme"))
                .containsExactly("http", "https");
    }

    private static Service startServer(String scheme, Object... flags) {
        return startServerIn(Scratch.folder(), scheme, flags);
    }

    private static Service startServerIn(Path data, String scheme, Object... flags) {
        EmbeddedDatabase database = new EmbeddedDatabase(hlr);
        return Service.startIn(
                data,
                "server",
                "--spring.datasource.url=" + database.url() + "?user=quintet&password=" + database.password(),
                "--quintet.master.key-file=" + hlr.data.resolve("master-key"),
                "--quintet.api.token=" + hlr.token(),
                "--quintet.vectors.url=gsup://127.0.0.1:" + hlr.gsupPort,
                "--quintet.hlr.api-url=" + scheme + "://127.0.0.1:" + hlr.httpPort,
                List.of(flags));
    }

    private static String url(Service service) {
        return "https://127.0.0.1:" + service.httpPort;
    }

    private static Program.Result command(Object... arguments) {
        return Cli.start(Map.of("QUINTET_API_TOKEN", hlr.token()), arguments).finish();
    }

    private static int imageProbe(Service service) {
        return Program.start(
                        Map.of("QUINTET_HTTP_PORT", Integer.toString(service.httpPort)),
                        Path.of("../deploy/image/quintet-ready").toAbsolutePath())
                .finish()
                .exit();
    }
}
