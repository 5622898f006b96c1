package dev.quintet.hlr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.wire.net.Addresses;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyPortTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void offLoopbackEachListenerNeedsAnAllowList(String address) {
        assertThatThrownBy(() -> new HlrSettings.Gsup(address, 4222, List.of(), "", List.of()))
                .hasMessageContaining("quintet.gsup.allow must list");
        assertThatThrownBy(() -> diameter(address, 3868, List.of()))
                .hasMessageContaining("quintet.diameter.allow must list");
    }

    @Test
    void theListIsExact() throws MalformedException {
        KeyPort port = diameter("0.0.0.0", 3868, List.of("192.0.2.0/24", "2001:db8::1"))
                .listener()
                .orElseThrow();

        assertThat(port.allows(Addresses.parseIp("192.0.2.9").orThrow())).isTrue();
        assertThat(port.allows(Addresses.parseIp("2001:db8::1").orThrow())).isTrue();
        assertThat(port.allows(InetAddress.getLoopbackAddress())).isFalse();
        assertThatThrownBy(() -> diameter("0.0.0.0", 3868, List.of("aaa.example")))
                .hasMessageContaining("diameter.allow must be an IPv4");
    }

    @Test
    void diameterIsOffWithoutAPort() {
        assertThat(diameter("127.0.0.1", null, List.of()).listener()).isEmpty();
        assertThatThrownBy(() -> diameter("0.0.0.0", null, List.of("192.0.2.0/24")))
                .hasMessageContaining("diameter.port must be set too");
    }

    private static HlrSettings.Diameter diameter(String address, @Nullable Integer port, List<String> allow) {
        return new HlrSettings.Diameter(address, port, allow, "", "hss.test", "test", Duration.ofSeconds(30));
    }
}
