package dev.quintet.cli.api;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.service.startup.DataFolder;
import dev.quintet.service.startup.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The flags that find the API, and the calls to it. A problem reply ends the command with the problem's sentence. */
public final class ApiClient {
    public JsonNode put(String path, Object body) throws IOException {
        return call("PUT", path, Json.MAPPER.writeValueAsBytes(body));
    }

    private static final String DEFAULT_URL = "http://127.0.0.1:8080";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration REPLY_TIMEOUT = Duration.ofMinutes(2);
    private static final int MAX_REPLY_SIZE = 16 << 20;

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

    public JsonNode get(String path) throws IOException {
        return call("GET", path, null);
    }

    JsonNode post(String path, Object body) throws IOException {
        return call("POST", path, Json.MAPPER.writeValueAsBytes(body));
    }

    public void delete(String path) throws IOException {
        call("DELETE", path, null);
    }

    private JsonNode call(String method, String path, byte @Nullable [] body) throws IOException {
        DataFolder folder = new DataFolder(data);
        String base = (api == null || api.isBlank() ? folder.apiUrl().orElse(DEFAULT_URL) : api)
                .replaceFirst("(/api/v1)?/*$", "");
        HttpURLConnection connection = open(base + "/api/v1" + path);
        connection.setRequestProperty("Authorization", "Bearer " + token(folder));
        try {
            connection.setRequestMethod(method);
            if (body != null) {
                connection.setRequestProperty("Content-Type", "application/json");
                connection.setDoOutput(true);
                connection.getOutputStream().write(body);
            }
            int status = connection.getResponseCode();
            InputStream reply = status >= HttpURLConnection.HTTP_BAD_REQUEST
                    ? connection.getErrorStream()
                    : connection.getInputStream();
            return judge(
                    status, Json.MAPPER.readTree(reply == null ? new byte[0] : reply.readNBytes(MAX_REPLY_SIZE)), base);
        } catch (JacksonException e) {
            throw Exit.NO_ANSWER.because("What answers at " + base + " is not Quintet's API.");
        } catch (IOException e) {
            throw Exit.NO_ANSWER.because("No answer from the API at " + base + ": " + Failures.reason(e)
                    + ". Start 'quintet lab', or check --api.");
        }
    }

    private static HttpURLConnection open(String url) throws IOException {
        try {
            URI uri = new URI(url.contains("://") ? url : "http://" + url);
            if (uri.getHost() == null
                    || uri.getPort() > 0xffff
                    || !Set.of("http", "https").contains(uri.getScheme())) {
                throw new URISyntaxException(url, "not HTTP");
            }
            HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
            connection.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
            connection.setReadTimeout((int) REPLY_TIMEOUT.toMillis());
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "application/json");
            return connection;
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

    private static JsonNode judge(int status, JsonNode reply, String base) {
        if (status / 100 == 2) {
            return reply;
        }
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw Exit.FAILED.because("The API at " + base + " refused the token. Check QUINTET_API_TOKEN or --data.");
        }
        Exit exit = switch (status) {
            case HttpURLConnection.HTTP_BAD_REQUEST, HttpURLConnection.HTTP_ENTITY_TOO_LARGE -> Exit.BAD_INPUT;
            case HttpURLConnection.HTTP_UNAVAILABLE -> Exit.NO_ANSWER;
            default -> Exit.FAILED;
        };
        throw exit.because(reply.path("detail")
                .asString("The API at " + base + " answered with status " + status + ".")
                .replaceAll("\\p{Cc}", " "));
    }
}
