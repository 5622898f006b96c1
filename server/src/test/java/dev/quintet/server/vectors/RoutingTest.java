package dev.quintet.server.vectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestSettings;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;

class RoutingTest {
    @Test
    void theLongestPrefixWinsAndEqualRoutesShareALink() throws IOException {
        EventLoop loop = EventLoops.start("test");
        try (OriginHosts hosts = new OriginHosts(TestDatabase.get());
                ServerSocket one = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                ServerSocket two = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            InetSocketAddress local = (InetSocketAddress) one.getLocalSocketAddress();
            String other = Addresses.format((InetSocketAddress) two.getLocalSocketAddress());
            VectorSettings settings = TestSettings.of(
                            "vectors.routes.a.prefixes=262,00102", "vectors.routes.a.url=diameter://" + other,
                            "vectors.routes.b.prefixes=26201", "vectors.routes.b.url=gsup://" + other,
                            "vectors.routes.c.prefixes=999", "vectors.routes.c.url=gsup://" + other)
                    .vectors();
            VectorSource vectors = new Connector(
                            loop,
                            new LocalHlr(local),
                            new DefaultSslBundleRegistry(),
                            imsi -> CompletableFuture.completedFuture(true),
                            hosts,
                            Randomness.secure())
                    .connect(settings);

            assertThat(Stream.of("262020000000001", "001020000000001", "262010000000001", "001010000000001")
                            .map(Imsi::new)
                            .map(vectors::origin))
                    .containsExactly(
                            "diameter://" + other,
                            "diameter://" + other,
                            "gsup://" + other,
                            "gsup://" + Addresses.format(local));
            assertThat(vectors.links()).hasSize(3);
        } finally {
            EventLoops.stop(loop);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gsup://h, '', h:4222",
        "diameter://h, '', h:3868",
        "diameter://h, own, h:5868",
        "diameter://[::1]:7, own, [::1]:7"
    })
    void eachProtocolHasItsPort(String url, String bundle, String address) {
        assertThat(TestSettings.of("vectors.url=" + url, "vectors.tls-bundle=" + bundle)
                        .vectors()
                        .upstreams()
                        .values())
                .flatMap(Upstream::peers)
                .map(Addresses::format)
                .containsExactly(address);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "url=http://h | vectors.url must be gsup://",
                "url=gsup://a,gsup://b | vectors.url must be gsup://",
                "url=diameter://a,gsup://b | vectors.url must be gsup://",
                "url=diameter://a:0 | vectors.url must have a port",
                "diameter.origin-host=a/b | vectors.diameter.origin-host must be a domain name",
                "routes.a.prefixes=1 | vectors.routes.a.url must name",
                "routes.a.url=gsup://h | vectors.routes.a.prefixes must list",
                "routes.a.url=gsup://h routes.a.prefixes=26x | vectors.routes.a.prefixes must each be",
                "routes.a.url=gsup://h routes.a.prefixes=26 routes.b.url=gsup://i routes.b.prefixes=26 | repeats the prefix 26"
            })
    void aWrongSettingIsNamed(String lines, String problem) {
        assertThatThrownBy(() -> TestSettings.of(Stream.of(lines.split(" "))
                        .map(line -> "vectors." + line)
                        .toArray(String[]::new)))
                .rootCause()
                .hasMessageContaining(problem);
    }
}
