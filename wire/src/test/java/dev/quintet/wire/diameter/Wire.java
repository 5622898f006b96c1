package dev.quintet.wire.diameter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.wire.net.TestSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;

/** A Diameter peer worked by hand. */
record Wire(TestSocket socket, LocalNode self) implements AutoCloseable {
    static final Imsi IMSI = new Imsi("001010000000001");
    static final Node HSS = new Node("hss.test", "home.test");
    static final Node AAA = new Node("aaa.test", "visited.test");
    static final Duration LONG = Duration.ofSeconds(60);
    static final Avp RELAY = AvpType.AUTH_APPLICATION_ID.of(-1);

    static LocalNode local(Node node, Duration watchdog) {
        return new LocalNode(node, watchdog, Randomness.secure());
    }

    /** Connects, and sends a CER. */
    static Wire offer(InetSocketAddress address, Node node, Avp... capabilities) throws IOException {
        Wire wire = new Wire(TestSocket.connect(address), local(node, LONG));
        wire.write(wire.self.baseRequest(PeerConnection.CAPABILITIES_EXCHANGE, List.of(capabilities)));
        return wire;
    }

    /** Accepts, and answers the CER. */
    static Wire accept(ServerSocket listener, Result result) throws IOException {
        Wire wire = new Wire(TestSocket.accept(listener), local(HSS, LONG));
        wire.answer(wire.read(), result, Swx.APPLICATION_AVP);
        return wire;
    }

    void write(DiameterMessage message) throws IOException {
        socket.write(message.encode());
    }

    void answer(DiameterMessage request, Result result, Avp... avps) throws IOException {
        write(request.answer(self.node(), Response.of(result, avps)));
    }

    DiameterMessage read() throws IOException {
        Octets prefix = socket.read(DiameterMessage.PREFIX_SIZE);
        int size = DiameterMessage.size(prefix).orThrow(IOException::new);
        return DiameterMessage.parse(Octets.concat(prefix, socket.read(size - prefix.size())))
                .orThrow(IOException::new);
    }

    Result result() throws IOException, AvpException {
        return Result.of(read().avps());
    }

    /** When it returns, the other end has dealt with all that was written before. */
    void watchdog() throws IOException {
        write(self.baseRequest(PeerConnection.DEVICE_WATCHDOG, List.of()));
        assertThat(read().command()).isEqualTo(PeerConnection.DEVICE_WATCHDOG);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
