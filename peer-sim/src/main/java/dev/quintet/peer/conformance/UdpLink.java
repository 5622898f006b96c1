package dev.quintet.peer.conformance;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Optional;

/** A connected socket: it sends to the server alone, and hears no one else. */
final class UdpLink implements Link {
    private final DatagramSocket socket = new DatagramSocket();

    UdpLink(InetSocketAddress server) throws IOException {
        try {
            socket.connect(server);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public void send(Octets datagram) throws IOException {
        socket.send(new DatagramPacket(datagram.toArray(), datagram.size()));
    }

    @Override
    public Optional<Octets> receive(Duration patience) throws IOException {
        byte[] buffer = new byte[RadiusPacket.MAX_SIZE];
        DatagramPacket datagram = new DatagramPacket(buffer, buffer.length);
        socket.setSoTimeout((int) Math.max(1, patience.toMillis()));
        try {
            socket.receive(datagram);
            return Optional.of(Octets.copyOf(buffer).slice(0, datagram.getLength()));
        } catch (SocketTimeoutException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
