package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Browser;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** The console's cookie and link, over plain HTTP. */
class ConsoleSignInIT {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String JSON = "application/json";

    private final Service lab = Service.sharedLab();

    private record Session(String setCookie, String csrfToken) {
        String cookie() {
            return setCookie.split(";", 2)[0];
        }

        int status(Service service, String method, String path) {
            return send(service, method, path, "", "Cookie", cookie(), "X-CSRF-Token", csrfToken)
                    .statusCode();
        }
    }

    @Test
    void theFilesAreOpenUnderAStrictPolicyAndNothingElseIs() {
        HttpResponse<String> page = send(lab, "GET", "/", "", "Accept", "text/html");
        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'", "require-trusted-types-for 'script'")
                .doesNotContain("unsafe", "*", "http", "data:");
        for (String path : List.of(
                "/api/v1/status",
                "/console/../api/v1/status",
                "/console/%2e%2e/SignIns.class",
                "/console/SignIns.class")) {
            assertThat(send(lab, "GET", path, "", "Accept", "*/*").statusCode())
                    .as(path)
                    .isIn(400, 401, 404);
        }
    }

    @Test
    void theCookieIsHiddenFromScriptsAndOtherSitesAndNamedForItsPort() {
        assertThat(signIn().setCookie())
                .startsWith("quintet-" + lab.httpPort + "=")
                .contains("HttpOnly", "SameSite=Strict")
                .doesNotContain(lab.token(), "Secure");
        HttpResponse<String> proxied = send(
                lab,
                "POST",
                "/console/session",
                token(lab.token()),
                "Content-Type",
                JSON,
                "Origin",
                "https://aaa.example");
        assertThat(proxied.headers().firstValue("Set-Cookie").orElseThrow()).contains("Secure");
    }

    @Test
    void theCookieCountsOnlyWithItsOwnCsrfToken() {
        Session session = signIn();
        String path = "/api/v1/subscribers/" + lab.newSubscriber();

        assertThat(send(lab, "DELETE", path, "", "Cookie", session.cookie()).statusCode())
                .isEqualTo(403);
        assertThat(send(lab, "GET", path, "", "Cookie", session.cookie()).statusCode())
                .isEqualTo(403);
        assertThat(send(lab, "DELETE", "/console/session", "", "Cookie", session.cookie())
                        .statusCode())
                .isEqualTo(403);
        assertThat(send(lab, "DELETE", path, "", "X-CSRF-Token", session.csrfToken())
                        .statusCode())
                .isEqualTo(401);
        assertThat(new Session(session.setCookie(), signIn().csrfToken()).status(lab, "DELETE", path))
                .isEqualTo(403);
        assertThat(send(lab, "GET", path, "", "Cookie", session.cookie(), "Authorization", "Bearer " + lab.token())
                        .statusCode())
                .isEqualTo(200);
        assertThat(session.status(lab, "DELETE", path)).isEqualTo(204);
    }

    @Test
    void aWrongTokenOrAnotherSitesFormOpensNoSession() {
        List<HttpResponse<String>> refusals = List.of(
                send(lab, "POST", "/console/session", token("wrong"), "Content-Type", JSON),
                send(lab, "POST", "/console/session", token(lab.token()), "Content-Type", "text/plain"),
                send(lab, "POST", "/console/session", "{}", "Content-Type", JSON),
                send(
                        lab,
                        "POST",
                        "/console/session",
                        "{\"link\": \"" + signIn().cookie().split("=", 2)[1] + "\"}",
                        "Content-Type",
                        JSON));
        assertThat(refusals).extracting(HttpResponse::statusCode).containsExactly(403, 415, 400, 403);
        assertThat(refusals)
                .allMatch(refusal -> refusal.headers().firstValue("Set-Cookie").isEmpty());
    }

    @Test
    void signingOutOrExpiryEndsASessionOnTheServer() {
        Session leaving = signIn();
        Session staying = signIn();
        assertThat(leaving.status(lab, "DELETE", "/console/session")).isEqualTo(204);
        assertThat(leaving.status(lab, "GET", "/api/v1/status")).isEqualTo(401);
        assertThat(staying.status(lab, "GET", "/api/v1/status")).isEqualTo(200);

        new EmbeddedDatabase(lab)
                .ask(
                        "UPDATE aaa.console_ticket SET expires = now() WHERE expires = (SELECT max(expires) FROM aaa.console_ticket) RETURNING kind");
        assertThat(staying.status(lab, "GET", "/api/v1/status")).isEqualTo(401);
    }

    @Test
    void aFailingDatabaseAdmitsNobodyAndSignsNobodyOut() throws SQLException {
        Session session = signIn();
        try (Connection database = new EmbeddedDatabase(lab).connect();
                Statement sql = database.createStatement()) {
            sql.execute("ALTER TABLE aaa.console_ticket RENAME TO away");
            try {
                assertThat(session.status(lab, "GET", "/api/v1/status")).isEqualTo(503);
            } finally {
                sql.execute("ALTER TABLE aaa.away RENAME TO console_ticket");
            }
        }
        assertThat(session.status(lab, "GET", "/api/v1/status")).isEqualTo(200);
    }

    @Test
    void replicasShareSessionsAndSpendALinkOnce() throws IOException {
        try (ServerSocket silentHlr = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Service replica = lab.startBeside(
                        "server",
                        "--quintet.api.token=" + lab.token(),
                        "--quintet.vectors.url=gsup://127.0.0.1:" + silentHlr.getLocalPort());
                Browser browser = new Browser()) {
            Session session = signIn();
            // Behind a load balancer both would have one port, and so one name for the cookie.
            Session moved = new Session(
                    session.cookie().replace("-" + lab.httpPort, "-" + replica.httpPort), session.csrfToken());
            assertThat(moved.status(replica, "DELETE", "/console/session")).isEqualTo(204);
            assertThat(session.status(lab, "GET", "/api/v1/status")).isEqualTo(401);

            String link =
                    replica.program().awaitOutput("signs in once").output().replaceAll("(?s).*Console: (\\S+).*", "$1");
            browser.open(link.replace(replica.api(), lab.api())).awaitText(".health", "HLR link up");
            assertThat(browser.script("return location.href + document.cookie").asString())
                    .doesNotContain("sign-in", "quintet-");
            browser.open(link).awaitText(".sign-in", "This link is used");
            browser.keys("wrong" + Browser.ENTER).awaitText(".notice", "not this server's API token");
            browser.clear("[name=token]")
                    .type("[name=token]", lab.token() + Browser.ENTER)
                    .awaitText(".health", "HLR link down");
            browser.press("Subscribers").awaitText(".notice", "This server holds no subscribers");

            browser.open(lab.api() + "/#/status").awaitText(".health", "HLR link up");
            browser.press("Sign out").awaitText("h1", "Sign in");
            browser.open(replica.api() + "/#/status").awaitText("tbody tr", "Down");
            replica.program().kill();
            browser.awaitText("main .notice", "The server does not answer");
            assertThat(browser.errors()).isEmpty();
        }
    }

    private Session signIn() {
        HttpResponse<String> response = send(lab, "POST", "/console/session", token(lab.token()), "Content-Type", JSON);
        assertThat(response.statusCode()).isEqualTo(200);
        return new Session(
                response.headers().firstValue("Set-Cookie").orElseThrow(),
                JsonMapper.shared().readTree(response.body()).path("csrfToken").asString());
    }

    private static String token(String token) {
        return "{\"token\": \"" + token + "\"}";
    }

    private static HttpResponse<String> send(
            Service service, String method, String path, String body, String... headers) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(service.api() + path))
                .headers(headers)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return Scratch.unchecked(() -> HTTP.send(request, HttpResponse.BodyHandlers.ofString()));
    }
}
