package dev.quintet.wire.radius;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RadiusListenerTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(NetUtil.LOCALHOST4, 0);

    private final EventLoop loop = EventLoops.start("test");
    private final CompletableFuture<Void> release = new CompletableFuture<>();

    @AfterEach
    void stop() {
        release.complete(null);
        EventLoops.stop(loop);
    }

    @Test
    void keepsTheDatagramsOfABacklogAndTheirSendersApart() throws Exception {
        InetSocketAddress server = listenAndHold(Origin::reply);
        try (DatagramSocket one = nas(server);
                DatagramSocket other = nas(server)) {
            for (int size = 1; size <= 41; size++) {
                send(size % 2 == 0 ? one : other, Octets.EMPTY.padTo(size, size));
            }
            release.complete(null);
            for (int size = 1; size <= 41; size++) {
                assertThat(receive(size % 2 == 0 ? one : other)).isEqualTo(Octets.EMPTY.padTo(size, size));
            }
        }
    }

    @Test
    void outlastsEmptyAndOversizedDatagramsAndAFailingHandler() throws Exception {
        InetSocketAddress server = listenAndHold((origin, datagram) -> {
            if (datagram.size() < 2) {
                throw new StackOverflowError("on purpose");
            }
            origin.reply(Octets.ofNumber(datagram.size(), 2));
        });
        try (DatagramSocket nas = nas(server)) {
            for (int size : new int[] {0, 1, 9000, 20}) {
                send(nas, Octets.zeros(size));
            }
            release.complete(null);
            assertThat(receive(nas).toNumber()).isEqualTo(RadiusPacket.MAX_SIZE);
            assertThat(receive(nas).toNumber()).isEqualTo(20);
        }
    }

    @Test
    void losesOnlyTheReplyThatCannotBeSent() throws Exception {
        Octets tooLong = Octets.zeros(70_000);
        InetSocketAddress server =
                listenAndHold((origin, datagram) -> origin.reply(datagram.u8(0) == 1 ? tooLong : datagram));
        try (DatagramSocket nas = nas(server)) {
            for (int i = 0; i < 3; i++) {
                send(nas, Octets.of(i));
            }
            release.complete(null);
            assertThat(receive(nas)).isEqualTo(Octets.of(0));
            assertThat(receive(nas)).isEqualTo(Octets.of(2));
        }
    }

    /** The server begins new conversations in scheduled tasks, which must not overtake the running ones' requests. */
    @Test
    void readsABacklogBeforeScheduledWork() throws Exception {
        AtomicInteger read = new AtomicInteger();
        CompletableFuture<Future<Integer>> readByThen = new CompletableFuture<>();
        InetSocketAddress server = listenAndHold((origin, datagram) -> {
            if (read.incrementAndGet() == 1) {
                readByThen.complete(loop.schedule(read::get, 0, SECONDS));
            }
        });
        try (DatagramSocket nas = nas(server)) {
            for (int i = 0; i < 200; i++) {
                send(nas, Octets.of(i));
            }
        }
        release.complete(null);
        assertThat(readByThen.get(10, SECONDS).get(10, SECONDS)).isEqualTo(200);
    }

    @Test
    void saysInPlainWordsWhyItCannotBind() throws Exception {
        InetSocketAddress taken = RadiusListener.bind(loop, ANY_PORT, Origin::reply);
        assertThatThrownBy(() -> RadiusListener.bind(loop, taken, Origin::reply))
                .isInstanceOf(IOException.class)
                .hasMessage("Address already in use");
    }

    /** The loop reads nothing until {@code release}. */
    private InetSocketAddress listenAndHold(BiConsumer<Origin, Octets> handler) throws Exception {
        InetSocketAddress server = RadiusListener.bind(loop, ANY_PORT, handler);
        CompletableFuture<Void> held = new CompletableFuture<>();
        loop.execute(() -> {
            held.complete(null);
            release.join();
        });
        held.get(10, SECONDS);
        return server;
    }

    private static DatagramSocket nas(InetSocketAddress server) throws IOException {
        DatagramSocket socket = new DatagramSocket();
        socket.connect(server);
        socket.setSoTimeout(10_000);
        return socket;
    }

    private static void send(DatagramSocket socket, Octets datagram) throws IOException {
        socket.send(new DatagramPacket(datagram.toArray(), datagram.size()));
    }

    private static Octets receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
        socket.receive(packet);
        return Octets.copyOf(packet.getData(), 0, packet.getLength());
    }
}
