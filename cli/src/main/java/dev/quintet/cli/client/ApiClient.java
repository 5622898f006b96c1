package dev.quintet.cli.client;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.service.api.ApiTls;
import dev.quintet.service.api.ApiTrust;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The flags that find the API, and the calls to it. A problem reply ends the command with the problem's sentence. */
public final class ApiClient {
    private static final String DEFAULT_URL = "http://127.0.0.1:8080";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration REPLY_TIMEOUT = Duration.ofMinutes(2);
    private static final Duration UPLOAD_TIMEOUT = Duration.ofMinutes(30);
    private static final int MAX_REPLY_SIZE = 16 << 20;
    private static final Map<String, String> JSON =
            Map.of("Content-Type", "application/json", "Accept", "application/json");

    private @Nullable HttpClient client;

    @Option(
            names = "--api",
            paramLabel = "URL",
            defaultValue = "${env:QUINTET_API}",
            description = "Default: QUINTET_API, else the service of --data, else " + DEFAULT_URL + ".")
    private @Nullable String api;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:QUINTET_DATA:-" + DataFolder.DEFAULT + "}",
            description = "Where the token is, unless QUINTET_API_TOKEN has it. Default: ./" + DataFolder.DEFAULT + ".")
    private Path data = Path.of(DataFolder.DEFAULT);

    @Option(
            names = "--api-ca",
            paramLabel = "FILE",
            defaultValue = "${env:QUINTET_API_CA}",
            description =
                    "For https: the API's certificate, or its authority, in PEM. Default: QUINTET_API_CA, else the"
                            + " certificate of the service of --data.")
    private @Nullable String authority;

    /** Paths begin after {@code /api/v1}. */
    public JsonNode get(String path) throws IOException {
        return json(
                send("GET", path, BodyPublishers.noBody(), JSON, REPLY_TIMEOUT).body());
    }

    public JsonNode post(String path, Object body) throws IOException {
        return call("POST", path, body);
    }

    public JsonNode put(String path, Object body) throws IOException {
        return call("PUT", path, body);
    }

    public JsonNode patch(String path, Object body) throws IOException {
        return call("PATCH", path, body);
    }

    public JsonNode delete(String path) throws IOException {
        return json(send("DELETE", path, BodyPublishers.noBody(), JSON, REPLY_TIMEOUT)
                .body());
    }

    /** Posts a stream of any length. Secrets belong in {@code headers}, which proxies do not log as they do paths. */
    public JsonNode upload(String path, Map<String, String> headers, InputStream body) throws IOException {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Content-Type", "application/octet-stream");
        return json(send("POST", path, BodyPublishers.ofInputStream(() -> body), all, UPLOAD_TIMEOUT)
                .body());
    }

    /** Copies a reply of any length and type. */
    public HttpHeaders download(String path, OutputStream target) throws IOException {
        HttpResponse<InputStream> response = send("GET", path, BodyPublishers.noBody(), Map.of(), REPLY_TIMEOUT);
        try (InputStream reply = response.body()) {
            byte[] buffer = new byte[1 << 16];
            for (int size = read(reply, buffer); size >= 0; size = read(reply, buffer)) {
                target.write(buffer, 0, size);
            }
        }
        return response.headers();
    }

    private int read(InputStream reply, byte[] buffer) throws IOException {
        try {
            return reply.read(buffer);
        } catch (IOException e) {
            throw Exit.NO_ANSWER.because("The API at " + base() + " broke off its reply.");
        }
    }

    private JsonNode call(String method, String path, Object body) throws IOException {
        return json(
                send(method, path, BodyPublishers.ofByteArray(Json.MAPPER.writeValueAsBytes(body)), JSON, REPLY_TIMEOUT)
                        .body());
    }

    /** The body of a successful reply. */
    private HttpResponse<InputStream> send(
            String method, String path, BodyPublisher body, Map<String, String> headers, Duration timeout)
            throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(base() + "/api/v1" + path))
                .method(method, body)
                .timeout(timeout)
                .header("Authorization", "Bearer " + token(new DataFolder(data)));
        headers.forEach(request::header);
        HttpClient http = client();
        HttpResponse<InputStream> reply;
        try {
            reply = http.send(request.build(), BodyHandlers.ofInputStream());
        } catch (IOException e) {
            throw noAnswer(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Exit.NO_ANSWER.because("Interrupted while waiting for the API.");
        }
        if (ApiTls.isRefusalOfPlainHttp(reply)) {
            throw Exit.BAD_INPUT.because("The API at " + base() + " has TLS, so --api must begin with https://.");
        }
        if (reply.statusCode() / 100 != 2) {
            throw refusal(reply.statusCode(), json(reply.body()), base());
        }
        return reply;
    }

    private JsonNode json(InputStream reply) throws IOException {
        try (reply) {
            return Json.MAPPER.readTree(reply.readNBytes(MAX_REPLY_SIZE));
        } catch (JacksonException e) {
            throw Exit.NO_ANSWER.because("What answers at " + base() + " is not Quintet's API.");
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    private CommandFailure noAnswer(IOException failure) throws IOException {
        if (Failures.find(failure, CertificateException.class).isPresent()) {
            return Exit.FAILED.because("The certificate of the API at " + base() + " is not trusted: "
                    + Failures.reason(failure) + ". Name that certificate, or its authority, with --api-ca.");
        }
        if (failure instanceof SSLException) {
            return Exit.NO_ANSWER.because("TLS with the API at " + base() + " failed: " + Failures.reason(failure)
                    + ". Its port must have TLS, and need no client certificate.");
        }
        // The JDK's client gives these two no message.
        String reason = Failures.find(failure, UnresolvedAddressException.class).isPresent()
                ? "Unknown host"
                : failure instanceof ConnectException ? "Connection refused" : Failures.reason(failure);
        return Exit.NO_ANSWER.because(
                "No answer from the API at " + base() + ": " + reason + ". Start 'quintet lab', or check --api.");
    }

    private HttpClient client() throws IOException {
        if (client == null) {
            HttpClient.Builder builder =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
            if (base().startsWith("https:")) {
                builder.sslContext(ApiTrust.context(trusted()));
            }
            client = builder.build();
        }
        return client;
    }

    private List<Certificate> trusted() throws IOException {
        if (authority != null && !authority.isBlank()) {
            return ApiTrust.read(Path.of(authority));
        }
        Path published = ApiTls.certificateFile(new DataFolder(data));
        return Files.exists(published) ? ApiTrust.read(published) : List.of();
    }

    private String base() throws IOException {
        return (api == null || api.isBlank() ? new DataFolder(data).apiUrl().orElse(DEFAULT_URL) : api)
                .replaceFirst("(/api/v1)?/*$", "");
    }

    private static URI uri(String url) {
        try {
            URI uri = new URI(url.contains("://") ? url : "http://" + url);
            if (uri.getHost() == null
                    || uri.getPort() > 0xffff
                    || !Set.of("http", "https").contains(uri.getScheme())) {
                throw new URISyntaxException(url, "not HTTP");
            }
            if (uri.getRawUserInfo() != null) {
                // Every message about the API quotes its URL.
                throw Exit.BAD_INPUT.because("--api cannot have user:password@. The token goes in QUINTET_API_TOKEN.");
            }
            return uri;
        } catch (URISyntaxException e) {
            throw Exit.BAD_INPUT.because("--api must be a URL such as " + DEFAULT_URL + ".");
        }
    }

    private static String token(DataFolder folder) throws IOException {
        String given = System.getenv().getOrDefault("QUINTET_API_TOKEN", "").strip();
        String token = given.isEmpty() ? folder.token().orElse("") : given;
        if (!token.matches("\\p{Graph}+")) {
            throw Exit.BAD_INPUT.because("There is no API token in QUINTET_API_TOKEN or " + folder.tokenFile()
                    + ". Start 'quintet lab', or name its folder with --data.");
        }
        return token;
    }

    /** A problem's {@code errors} follow its sentence, one to a line. */
    private static CommandFailure refusal(int status, JsonNode problem, String base) {
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            return Exit.FAILED.because("The API at " + base + " refused the token. Check QUINTET_API_TOKEN or --data.");
        }
        Exit exit = switch (status) {
            case HttpURLConnection.HTTP_BAD_REQUEST, HttpURLConnection.HTTP_ENTITY_TOO_LARGE -> Exit.BAD_INPUT;
            case HttpURLConnection.HTTP_UNAVAILABLE, HttpURLConnection.HTTP_GATEWAY_TIMEOUT -> Exit.NO_ANSWER;
            default -> Exit.FAILED;
        };
        List<String> lines = new ArrayList<>();
        lines.add(problem.path("detail").asString("The API at " + base + " answered with status " + status + "."));
        problem.path("errors")
                .forEach(error -> lines.add("  " + error.path("detail").asString("")));
        return exit.because(lines.stream()
                .map(line -> line.replaceAll("\\p{Cc}", " "))
                .collect(Collectors.joining(System.lineSeparator())));
    }
}
