package dev.quintet.wire.radius;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A UDP socket that talks to one node, or that answers whoever spoke last. */
public final class UdpPipe implements RadiusPipe {
    private final DatagramSocket socket;
    private @Nullable SocketAddress other;

    private UdpPipe(DatagramSocket socket) {
        this.socket = socket;
    }

    public static UdpPipe to(InetSocketAddress node) throws IOException {
        return connected(new DatagramSocket(), node);
    }

    /** Sends from {@code source}, or from the route's choice if this machine does not have that address. */
    public static UdpPipe to(InetSocketAddress node, InetAddress source) throws IOException {
        try {
            return connected(new DatagramSocket(0, source), node);
        } catch (SocketException notOurs) {
            return to(node);
        }
    }

    private static UdpPipe connected(DatagramSocket socket, InetSocketAddress node) throws IOException {
        UdpPipe pipe = new UdpPipe(socket);
        try {
            pipe.socket.connect(node);
        } catch (IOException e) {
            pipe.close();
            throw e;
        }
        pipe.other = node;
        return pipe;
    }

    public static UdpPipe listeningOn(InetSocketAddress address) throws IOException {
        return new UdpPipe(new DatagramSocket(address));
    }

    public InetSocketAddress localAddress() {
        return (InetSocketAddress) socket.getLocalSocketAddress();
    }

    @Override
    public void send(RadiusPacket packet) throws IOException {
        socket.send(new DatagramPacket(packet.encode().toArray(), packet.size(), requireNonNull(other)));
    }

    @Override
    public Optional<RadiusPacket> receive(Duration wait) throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
        socket.setSoTimeout((int) Math.max(1, wait.toMillis()));
        try {
            socket.receive(datagram);
        } catch (SocketTimeoutException e) {
            return Optional.empty();
        }
        other = datagram.getSocketAddress();
        return RadiusPacket.parse(Octets.copyOf(datagram.getData(), 0, datagram.getLength()))
                .toOptional();
    }

    @Override
    public boolean isStream() {
        return false;
    }

    @Override
    public void close() {
        socket.close();
    }
}
