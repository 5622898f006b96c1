package dev.quintet.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Clients that stall, trickle or come in numbers. */
class HttpLimitsIT {
    private static final int MAX_CONNECTIONS = 1024;
    private static final String SIGN_IN = "POST /console/session";
    private static Service lab;

    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void start() {
        lab = Service.start("lab");
    }

    @AfterAll
    static void stop() {
        lab.close();
        assertThat(lab.program().output()).doesNotContain("ERROR", "\tat ");
    }

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        Scratch.await(() -> "room", () -> get("/api/v1/status").startsWith("HTTP/1.1 200"));
    }

    @Test
    void stalledBodiesSilenceNobody() throws IOException {
        for (int i = 0; i < 40; i++) {
            for (String route : List.of(SIGN_IN, "POST /api/v1/subscribers", "GET /actuator/health/liveness")) {
                send(head(route, "none", 1000) + "{");
            }
        }

        assertThat(List.of(get("/actuator/health/liveness"), get("/actuator/health/readiness"), get("/api/v1/status")))
                .allMatch(reply -> reply.startsWith("HTTP/1.1 200"));
        assertThat(hasEnded(sockets.get(0)))
                .as("the first was still waited for")
                .isFalse();
        assertThat(reply(sockets.get(0))).startsWith("HTTP/1.1 408").contains("did not arrive within 10 s");
    }

    @Test
    void aTrickleIsCutOffUnlessItIsAnImportWithTheToken() throws IOException {
        String imsi = Service.unusedImsi();
        String file = "imsi,k,opc\n" + imsi + "," + Cli.K + "," + Cli.OPC + "\n";
        int padding = 10_000;
        Socket upload = send(head("POST /api/v1/subscribers/import", lab.token(), file.length() + padding) + file);
        Socket headers = send("GET / HTTP/1.1\r\nX-Slow: ");
        List<Socket> trickles = new ArrayList<>(List.of(
                send(head(SIGN_IN, "none", padding)),
                send(head("POST /api/v1/subscribers", lab.token(), padding)),
                send(head("POST /api/v1/subscribers/import", "none", padding)),
                headers));

        int[] sent = {0};
        Scratch.await(() -> "the end of " + trickles, () -> {
            upload.getOutputStream().write('\n');
            sent[0]++;
            trickles.removeIf(HttpLimitsIT::endsAfterAByte);
            return trickles.isEmpty();
        });

        upload.getOutputStream().write("\n".repeat(padding - sent[0]).getBytes(ISO_8859_1));
        assertThat(reply(upload)).startsWith("HTTP/1.1 200");
        assertThat(lab.call("GET", "/api/v1/subscribers/" + imsi, "").statusCode())
                .isEqualTo(200);
    }

    @Test
    void pastTheLimitOnlyProbesAreAnswered() throws IOException {
        for (int i = 0; i < MAX_CONNECTIONS + 300; i++) {
            send("");
        }

        assertThat(get("/api/v1/status"))
                .startsWith("HTTP/1.1 503")
                .contains("application/problem+json", "1024 HTTP connections are open already");
        assertThat(List.of(get("/actuator/health/liveness"), get("/actuator/health/readiness")))
                .allMatch(reply -> reply.startsWith("HTTP/1.1 200"));
        Scratch.await(
                () -> "a silent surplus connection to be closed", () -> hasEnded(sockets.get(MAX_CONNECTIONS + 299)));
        assertThat(hasEnded(sockets.get(0))).isFalse();
    }

    private static String head(String route, String token, int length) {
        return route + " HTTP/1.1\r\nHost: lab\r\nAuthorization: Bearer " + token
                + "\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: " + length + "\r\n\r\n";
    }

    private String get(String path) throws IOException {
        try (Socket socket = send(head("GET " + path, lab.token(), 0))) {
            return reply(socket);
        }
    }

    private Socket send(String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), lab.httpPort);
        sockets.add(socket);
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return socket;
    }

    private static String reply(Socket socket) throws IOException {
        socket.setSoTimeout(60_000);
        return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }

    private static boolean endsAfterAByte(Socket socket) {
        try {
            socket.getOutputStream().write(' ');
            return hasEnded(socket);
        } catch (IOException reset) {
            return true;
        }
    }

    private static boolean hasEnded(Socket socket) throws IOException {
        socket.setSoTimeout(10);
        try {
            socket.getInputStream().readAllBytes();
            return true;
        } catch (SocketTimeoutException open) {
            return false;
        } catch (SocketException reset) {
            return true;
        }
    }
}
