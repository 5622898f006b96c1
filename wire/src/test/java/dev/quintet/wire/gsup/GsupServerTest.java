package dev.quintet.wire.gsup;

import static dev.quintet.wire.gsup.Samples.IMSI;
import static dev.quintet.wire.gsup.Samples.frame;
import static dev.quintet.wire.gsup.Samples.readFrame;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.net.Endpoint;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.net.TestSocket;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GsupServerTest {
    @Test
    void refusesWhatItCannotServeAndCarriesOn() throws IOException {
        try (GsupServer server = server(Admission.LOOPBACK);
                TestSocket client = connect(server)) {
            Octets updateLocation = Octets.fromHex("000cee0504010800010100000000f1");
            Octets noImsi = Octets.fromHex("0002ee0508");
            client.write(Octets.concat(noImsi, Octets.fromHex("0000ab"), updateLocation, frame(Samples.REQUEST)));

            assertThat(readFrame(client).hex()).isEqualTo("000fee0505010800010100000000f1020161");
            assertThat(readFrame(client)).isEqualTo(frame(Samples.result(IMSI, 1)));
        }
    }

    @Test
    void passesOnTheNameThatAClientGave() throws IOException {
        CompletableFuture<String> seen = new CompletableFuture<>();
        GsupServer.Hlr hlr = (name, request) -> {
            seen.complete(name);
            return new CompletableFuture<>();
        };
        try (GsupServer server = new GsupServer(TestSocket.ANY_PORT, Admission.LOOPBACK, hlr);
                TestSocket client = connect(server)) {
            Octets damaged = Octets.fromHex("0004fe0500ff00");
            client.write(Octets.concat(IpaFrame.identity("MSC-1").encode(), damaged, frame(Samples.REQUEST)));

            assertThat(TestSocket.get(seen)).isEqualTo("MSC-1");
        }
    }

    @Test
    void everyClientHearsACancellation() throws IOException {
        try (GsupServer server = server(Admission.LOOPBACK);
                TestSocket one = connect(server);
                TestSocket two = connect(server)) {
            server.cancel(IMSI);

            assertThat(List.of(readFrame(one).hex(), readFrame(two).hex()))
                    .containsOnly("000fee051c010800010100000000f1060101");
        }
    }

    @Test
    void manyCancellationsGoAtThePaceOfTheirAnswers() throws IOException, InterruptedException {
        EventLoop loop = EventLoops.start("test");
        CountDownLatch heard = new CountDownLatch(5000);
        try (GsupServer server = server(Admission.LOOPBACK)) {
            GsupClient client =
                    new GsupClient(loop, Endpoint.plain(server.address()), "aaa", Duration.ofSeconds(30), imsi -> {
                        heard.countDown();
                        return CompletableFuture.completedFuture(true);
                    });
            TestSocket.get(client.ask(Samples.REQUEST));
            IntStream.range(0, 5000).forEach(n -> server.cancel(IMSI));

            assertThat(heard.await(30, TimeUnit.SECONDS)).isTrue();
        } finally {
            EventLoops.stop(loop);
        }
    }

    @Test
    void saysNothingToAClientThatIsNotOnTheAllowList() throws Exception {
        try (GsupServer server =
                        server(new Admission(List.of(Cidr.parse("192.0.2.0/24").orThrow()), Optional.empty()));
                TestSocket client = TestSocket.connect(server.address())) {
            assertThat(client.readToEnd()).isEqualTo(Octets.EMPTY);
        }
    }

    private static GsupServer server(Admission admission) throws IOException {
        return new GsupServer(
                TestSocket.ANY_PORT,
                admission,
                (client, request) -> CompletableFuture.completedFuture(Samples.result(request.imsi(), 1)));
    }

    private static TestSocket connect(GsupServer server) throws IOException {
        TestSocket client = TestSocket.connect(server.address());
        assertThat(readFrame(client)).isEqualTo(IpaFrame.IDENTITY_REQUEST.encode());
        return client;
    }
}
