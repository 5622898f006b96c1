package dev.quintet.server.hlrapi;

import static java.util.Objects.requireNonNullElse;

import dev.quintet.service.api.ApiTls;
import dev.quintet.service.api.ApiToken;
import dev.quintet.service.api.ApiTrust;
import dev.quintet.service.api.HttpLimits;
import dev.quintet.service.api.Problem;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The link to the HLR's API. */
final class HlrApi {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration REPLY_TIMEOUT = Duration.ofMinutes(2);
    private static final Duration TRANSFER_TIMEOUT = HttpLimits.UPLOAD_DEADLINE;
    /** The HLR's own limit. It would refuse before it has read, which looks like a broken connection from here. */
    private static final long MAX_BODY_SIZE = 1L << 30;

    private static final int MAX_REPLY_SIZE = 1 << 16;
    private static final String VIA = "1.1 quintet";
    /** Not the caller's credentials, and nothing that is about one connection. */
    private static final Pattern SENT = Pattern.compile("accept|content-type|quintet-.*", Pattern.CASE_INSENSITIVE);

    private static final List<String> RETURNED =
            List.of("Content-Type", "Content-Length", "Content-Disposition", "Location", "Allow", "Quintet-Left-Out");

    private final String url;
    private final ApiToken token;
    private final HttpClient client;

    HlrApi(String url, ApiToken token, Optional<SSLContext> tls) {
        this.url = url;
        this.token = token;
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .connectTimeout(CONNECT_TIMEOUT);
        tls.ifPresent(builder::sslContext);
        client = builder.build();
    }

    /** Services that share a certificate, or a truststore, need no {@code authority}. */
    static HlrApi at(String url, String authority, ApiToken token, ApiTls own) {
        if (!url.startsWith("https:")) {
            return new HlrApi(url, token, Optional.empty());
        }
        try {
            List<Certificate> trusted = authority.isEmpty() ? own.trusted() : ApiTrust.read(Path.of(authority));
            return new HlrApi(url, token, Optional.of(ApiTrust.context(trusted, own.keys())));
        } catch (IOException e) {
            throw new StartupException("Cannot read quintet.hlr.api-ca: " + Failures.reason(e) + ".", e);
        }
    }

    /** A call of the server's own, with JSON both ways. */
    <T> T post(String path, Object body, Class<T> type) throws InterruptedException {
        JsonMapper json = JsonMapper.shared();
        HttpResponse<InputStream> reply = send(authorised(URI.create(url + path))
                .timeout(REPLY_TIMEOUT)
                .header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE)
                .POST(BodyPublishers.ofByteArray(json.writeValueAsBytes(body)))
                .build());
        try (InputStream stream = reply.body()) {
            checkAdmitted(reply);
            byte[] bytes = stream.readNBytes(MAX_REPLY_SIZE);
            if (reply.statusCode() != HttpStatus.OK.value()) {
                throw Problem.of(
                        requireNonNullElse(HttpStatus.resolve(reply.statusCode()), HttpStatus.BAD_GATEWAY),
                        json.readTree(bytes).path("detail").asString("The HLR's API refused."));
            }
            return json.readValue(bytes, type);
        } catch (JacksonException e) {
            throw Problem.of(HttpStatus.BAD_GATEWAY, "What answers at " + url + " is not the HLR's API.");
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    /** Streams a request on and its reply back. Bodies may hold keys, and are neither read nor kept. */
    void exchange(HttpServletRequest request, HttpServletResponse response) throws IOException, InterruptedException {
        if (VIA.equals(request.getHeader(HttpHeaders.VIA))) {
            throw Problem.of(HttpStatus.LOOP_DETECTED, "quintet.hlr.api-url names a server, and must name the HLR.");
        }
        if (request.getContentLengthLong() > MAX_BODY_SIZE) {
            throw Problem.of(HttpStatus.CONTENT_TOO_LARGE, "The body is larger than 1 GiB. Split it.");
        }
        if (isImport(request)) {
            HttpLimits.allowUpload(request);
        }
        HttpResponse<InputStream> reply = send(onward(request));
        try (InputStream body = reply.body()) {
            checkAdmitted(reply);
            response.setStatus(reply.statusCode());
            RETURNED.forEach(
                    name -> reply.headers().firstValue(name).ifPresent(value -> response.setHeader(name, value)));
            copy(body, response);
        }
    }

    private static void checkAdmitted(HttpResponse<?> reply) {
        if (reply.statusCode() == HttpStatus.UNAUTHORIZED.value()) {
            throw Problem.of(
                    HttpStatus.BAD_GATEWAY,
                    "The HLR refused this server's API token. Give both the same QUINTET_API_TOKEN.");
        }
        if (ApiTls.isRefusalOfPlainHttp(reply)) {
            throw Problem.of(
                    HttpStatus.BAD_GATEWAY, "The HLR's API has TLS, so quintet.hlr.api-url must begin with https://.");
        }
    }

    private HttpRequest.Builder authorised(URI uri) {
        return HttpRequest.newBuilder(uri)
                .header(HttpHeaders.VIA, VIA)
                .header(
                        HttpHeaders.AUTHORIZATION,
                        "Bearer " + token.value().reveal().latin1());
    }

    private HttpRequest onward(HttpServletRequest request) throws IOException {
        String query = request.getQueryString() == null ? "" : "?" + request.getQueryString();
        try {
            HttpRequest.Builder onward = authorised(URI.create(url + request.getRequestURI() + query))
                    .method(request.getMethod(), body(request))
                    .timeout(isImport(request) ? TRANSFER_TIMEOUT : REPLY_TIMEOUT);
            Collections.list(request.getHeaderNames()).stream()
                    .filter(SENT.asMatchPredicate())
                    .forEach(name -> onward.header(name, request.getHeader(name)));
            return onward.build();
        } catch (IllegalArgumentException e) {
            // Its message quotes the header, which may be a key.
            throw Problem.badRequest("The request's query or headers are malformed.");
        }
    }

    private static boolean isImport(HttpServletRequest request) {
        return request.getRequestURI().endsWith("/import");
    }

    private static BodyPublisher body(HttpServletRequest request) throws IOException {
        InputStream bytes = request.getInputStream();
        BodyPublisher stream = BodyPublishers.ofInputStream(() -> bytes);
        if (request.getContentLengthLong() > 0) {
            return BodyPublishers.fromPublisher(stream, request.getContentLengthLong());
        }
        return request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null ? BodyPublishers.noBody() : stream;
    }

    private HttpResponse<InputStream> send(HttpRequest request) throws InterruptedException {
        try {
            return client.send(request, HttpResponse.BodyHandlers.ofInputStream());
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The reader sees the closed stream.
    private void copy(InputStream body, HttpServletResponse response) throws IOException {
        // The JDK's time-out ends with the headers.
        CompletableFuture<Void> copied = new CompletableFuture<>();
        copied.orTimeout(TRANSFER_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).whenComplete((done, late) -> close(body));
        try {
            body.transferTo(response.getOutputStream());
        } catch (IOException e) {
            if (response.isCommitted()) {
                // This breaks the connection, so that half a file cannot pass for a whole one. With its cause, Spring
                // would take it for a caller that has left, and end the reply in good order.
                throw new IOException("A reply from the HLR's API was not passed on whole.");
            }
            response.reset();
            throw noAnswer(e);
        } finally {
            copied.complete(null);
        }
    }

    private static void close(InputStream body) {
        try {
            body.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private RuntimeException noAnswer(IOException failure) {
        return Problem.of(
                HttpStatus.SERVICE_UNAVAILABLE,
                "No answer from the HLR's API at " + url + ": " + reason(failure) + ".");
    }

    private static String reason(IOException failure) {
        if (Failures.find(failure, UnresolvedAddressException.class).isPresent()) {
            return "its name does not resolve";
        }
        if (Failures.find(failure, CertificateException.class).isPresent()) {
            return "its certificate is not trusted (" + Failures.reason(failure)
                    + "). Name that certificate, or its authority, in quintet.hlr.api-ca";
        }
        return failure instanceof ConnectException ? "cannot connect" : Failures.reason(failure);
    }
}
