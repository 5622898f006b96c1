package dev.quintet.peer.qmi.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.AkaVersion;
import dev.quintet.peer.qmi.host.AuthClient;
import dev.quintet.peer.qmi.host.ModemLink;
import dev.quintet.peer.qmi.host.ModemSessions;
import dev.quintet.peer.terminal.DeviceException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The control point and the modem over TCP. */
class ModemServerTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Test
    void servesManyHostsAndTurnsAwayOneMore() throws IOException {
        List<AuthClient> clients = new ArrayList<>();
        try (ModemServer server = start()) {
            for (int count = 0; count < ModemServer.MAX_CONNECTIONS; count++) {
                clients.add(connect(server));
            }
            assertThatThrownBy(() -> connect(server)).hasMessageContaining("closed the connection");
            assertThat(clients.parallelStream()
                            .map(client -> client.runAka(AkaVersion.V1, new Rand(Cards.RAND), new Autn(Cards.AUTN))
                                    .status())
                            .toList())
                    .containsOnlyOnce(AkaResult.Status.SUCCESS)
                    .doesNotContain(AkaResult.Status.FAILURE);
        } finally {
            for (AuthClient client : clients) {
                client.close();
            }
        }
    }

    @Test
    void aModemThatClosesInMidRunIsNoAnswer() throws IOException {
        ModemServer server = start();
        try (AuthClient client = connect(server)) {
            Supplicant supplicant =
                    new ModemSessions(client, List.of(EapMethod.AKA), Optional.empty(), Optional.empty()).get();
            server.close();
            assertThatThrownBy(() -> supplicant.receive(Octets.fromHex("0100000501")))
                    .hasMessageContaining("closed the connection")
                    .isInstanceOfSatisfying(
                            DeviceException.class, e -> assertThat(e.kind()).isEqualTo(DeviceException.Kind.NO_ANSWER));
        }
    }

    @Test
    void aSilentModemIsNoAnswer() throws IOException {
        try (ModemServer neverServed = new ModemServer(ANY_PORT, Cards.slots(1), failure -> {})) {
            ModemLink link = ModemLink.connect(neverServed.address(), Duration.ofSeconds(1));
            assertThatThrownBy(() -> AuthClient.open(link)).hasMessageContaining("sent no QMI answer in 1 s");
        }
    }

    @Test
    void aFileIsNotTakenForADevice(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("my.card"), "precious");
        assertThatThrownBy(() -> ModemLink.open(file, PATIENCE)).hasMessageContaining("not a character device");
        assertThat(file).hasContent("precious");
    }

    private static AuthClient connect(ModemServer server) throws IOException {
        return AuthClient.open(ModemLink.connect(server.address(), PATIENCE));
    }

    private static ModemServer start() throws IOException {
        ModemServer server = new ModemServer(ANY_PORT, Cards.slots(1), failure -> {});
        new Thread(new FutureTask<>(() -> {
                    server.serve();
                    return server;
                }))
                .start();
        return server;
    }
}
