package dev.quintet.server.radius.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.server.TestSettings;
import dev.quintet.server.radius.RadiusSettings;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopbackGatewayTest {
    private static final String GATEWAY = "radius.loopback-gateway=172.18.0.1";

    @Test
    void theLabsSecretServesTheGatewayAndNotItsNeighbour() throws IOException {
        assertThat(secretOf("172.18.0.1", GATEWAY)).contains(Client.LAB_SECRET);
        assertThat(secretOf("172.18.0.2", GATEWAY)).isEmpty();
        assertThat(secretOf("172.18.0.1")).isEmpty();
    }

    @Test
    void itEndsAsLoopbackDoes() throws IOException {
        assertThat(secretOf("172.18.0.1", GATEWAY, "radius.loopback-client=false"))
                .isEmpty();
        assertThat(secretOf(
                                "172.18.0.1",
                                GATEWAY,
                                "radius.clients.all.address=0.0.0.0/0",
                                "radius.clients.all.secret=my own secret")
                        .orElseThrow())
                .isNotEqualTo(Client.LAB_SECRET);
    }

    @ParameterizedTest
    @ValueSource(strings = {"172.18.0.0/16", "0.0.0.0", "192.0.2.1", "gateway"})
    void itIsOnePrivateAddress(String text) {
        assertThatThrownBy(() -> TestSettings.of("radius.loopback-gateway=" + text))
                .rootCause()
                .hasMessageContaining("quintet.radius.loopback-gateway");
    }

    private static Optional<SharedSecret> secretOf(String source, String... lines) throws IOException {
        RadiusSettings settings = TestSettings.of(lines).radius();
        return new ClientTable(settings.configuredClients(), settings.loopbackSources())
                .find(InetAddress.getByName(source))
                .map(Client::secret);
    }
}
