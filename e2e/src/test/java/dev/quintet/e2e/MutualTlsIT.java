package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.e2e.rig.Certificates;
import dev.quintet.e2e.rig.FreeDiameter;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.service.support.StartupException;
import dev.quintet.service.support.TlsBundles;
import dev.quintet.wire.diameter.DiameterClient;
import dev.quintet.wire.diameter.DiameterServer;
import dev.quintet.wire.diameter.LocalNode;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import dev.quintet.wire.gsup.GmmCause;
import dev.quintet.wire.gsup.GsupClient;
import dev.quintet.wire.gsup.GsupMessage;
import dev.quintet.wire.gsup.GsupServer;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.Tls;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

/** Who gets through the TLS of the ports that hand out keys. */
class MutualTlsIT {
    private static final Imsi IMSI = new Imsi("001010000000001");
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final Certificates lab = new Certificates();
    private final EventLoop loop = EventLoops.start("test");
    private final AtomicInteger served = new AtomicInteger();

    @AfterEach
    void stop() {
        EventLoops.stop(loop);
    }

    @Test
    void servesOnlyAClientWithATrustedCertificate() throws IOException {
        try (GsupServer hlr = hlr(lab.issue("hlr.test"))) {
            awaitRefusal(hlr, tls(new Certificates().issue("aaa.test").trusting(lab)), "TLS failed");
            awaitRefusal(hlr, Optional.empty(), "it closed the connection");

            assertThat(ask(client(hlr, tls(lab.issue("aaa.test")), Duration.ofSeconds(30))))
                    .isInstanceOf(GsupClient.Reply.Answered.class);
            assertThat(served).hasValue(1);
        }
    }

    @Test
    void trustsOnlyAServerWithTheNameThatWasDialled() throws IOException {
        Optional<Tls> own = tls(lab.issue("aaa.test"));
        try (GsupServer misnamed = hlr(lab.issue("hlr.test", "DNS:hlr.test"));
                GsupServer stranger = hlr(new Certificates().issue("hlr.test").trusting(lab))) {
            awaitRefusal(misnamed, own, "No subject alternative names matching IP address 127.0.0.1");
            awaitRefusal(stranger, own, "unable to find valid certification path");

            assertThat(served).hasValue(0);
        }
    }

    @Test
    void freeDiameterReachesTheHssOverTls() throws IOException {
        try (DiameterServer hss = new DiameterServer(
                        ANY_PORT,
                        new Admission(List.of(), tls(lab.issue(FreeDiameter.HSS))),
                        node(FreeDiameter.HSS, "quintet.test"),
                        (command, request) ->
                                CompletableFuture.completedFuture(Response.of(Result.ROAMING_NOT_ALLOWED)));
                FreeDiameter relay = new FreeDiameter(lab, hss.address().getPort(), true);
                DiameterClient client = new DiameterClient(
                        loop,
                        node("one.aaa.quintet.test", "aaa.quintet.test"),
                        new DiameterClient.Destination(
                                List.of(new Endpoint(
                                        InetSocketAddress.createUnresolved("127.0.0.1", relay.tlsPort),
                                        tls(lab.issue("one.aaa.quintet.test")))),
                                Optional.of("quintet.test"),
                                Optional.empty()),
                        Duration.ofSeconds(30),
                        (command, request) ->
                                CompletableFuture.completedFuture(Response.of(Result.COMMAND_UNSUPPORTED)))) {
            assertThat(client.ask(Swx.SERVER_ASSIGNMENT, Swx.assignment(IMSI, Swx.REGISTRATION))
                            .join())
                    .isInstanceOfSatisfying(
                            DiameterClient.Reply.Answered.class,
                            answer -> assertThat(answer.result()).isEqualTo(Result.ROAMING_NOT_ALLOWED));
        }
    }

    @Test
    void refusesABundleThatCannotServeMutualTls() {
        Certificates.Holder own = lab.issue("hlr.test");

        assertThatThrownBy(() -> tls(new PemSslStoreBundle(keys(own), null)))
                .hasMessageContaining("without a truststore");
        assertThatThrownBy(() -> tls(new PemSslStoreBundle(null, trust(own))))
                .hasMessageContaining("without a certificate and its private key");
        assertThatThrownBy(
                        () -> tls(new Certificates.Holder(own.certificate(), Path.of("/no/such.key"), own.trusted())))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll("quintet.gsup.tls-bundle", "/no/such.key");
    }

    private GsupServer hlr(Certificates.Holder own) throws IOException {
        return new GsupServer(ANY_PORT, new Admission(List.of(), tls(own)), (client, request) -> {
            served.incrementAndGet();
            return CompletableFuture.completedFuture(new GsupMessage.AuthInfoError(IMSI, GmmCause.IMSI_UNKNOWN));
        });
    }

    private GsupClient client(GsupServer hlr, Optional<Tls> tls, Duration timeout) {
        Endpoint endpoint = new Endpoint(
                InetSocketAddress.createUnresolved("127.0.0.1", hlr.address().getPort()), tls);
        return new GsupClient(loop, endpoint, "test", timeout, imsi -> CompletableFuture.completedFuture(true));
    }

    private void awaitRefusal(GsupServer hlr, Optional<Tls> tls, String reason) {
        GsupClient client = client(hlr, tls, Duration.ofMillis(100));
        Scratch.await(
                () -> reason + " in " + ask(client),
                () -> ask(client).toString().contains(reason));
    }

    private static GsupClient.Reply ask(GsupClient client) {
        return client.ask(new GsupMessage.AuthInfoRequest(IMSI, 1, false, Optional.empty()))
                .join();
    }

    private static LocalNode node(String host, String realm) {
        return new LocalNode(new Node(host, realm), Duration.ofSeconds(30), Randomness.secure());
    }

    private static Optional<Tls> tls(Certificates.Holder own) {
        return tls(new PemSslStoreBundle(keys(own), trust(own)));
    }

    private static Optional<Tls> tls(PemSslStoreBundle stores) {
        return TlsBundles.engines(new DefaultSslBundleRegistry("own", SslBundle.of(stores)), "gsup.tls-bundle", "own")
                .map(Tls::new);
    }

    private static PemSslStoreDetails keys(Certificates.Holder own) {
        return PemSslStoreDetails.forCertificate("file:" + own.certificate()).withPrivateKey("file:" + own.key());
    }

    private static PemSslStoreDetails trust(Certificates.Holder own) {
        return PemSslStoreDetails.forCertificate("file:" + own.trusted());
    }
}
