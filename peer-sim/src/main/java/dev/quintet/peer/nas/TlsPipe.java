package dev.quintet.peer.nas;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.RadiusPipe;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** A RadSec connection (RFC 6614), on which replies and the server's own requests both arrive. */
public final class TlsPipe implements RadiusPipe {
    private static final int LENGTH_END = 4;
    private static final int MAX_SET_ASIDE = 16;

    private final SSLSocket socket;
    private final byte[] frame = new byte[RadiusPacket.MAX_SIZE];
    private final Queue<RadiusPacket> setAside = new ArrayDeque<>();
    private int filled;

    /** The server's certificate must be for the name or address that {@code server} was made from. */
    public TlsPipe(SSLContext tls, InetSocketAddress server, Duration timeout) throws IOException {
        Socket plain = new Socket();
        try {
            plain.connect(server, (int) timeout.toMillis());
            plain.setSoTimeout((int) timeout.toMillis());
            plain.setTcpNoDelay(true);
            socket = (SSLSocket)
                    tls.getSocketFactory().createSocket(plain, server.getHostString(), server.getPort(), true);
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            socket.setSSLParameters(parameters);
            socket.startHandshake();
        } catch (IOException e) {
            plain.close();
            throw e;
        }
    }

    @Override
    public void send(RadiusPacket packet) throws IOException {
        socket.getOutputStream().write(packet.encode().toArray());
    }

    /** Nothing is sent twice here, so a request of the server's that comes in the meantime is kept for afterwards. */
    @Override
    public Awaited exchange(RadiusPacket request, Duration timeout, Predicate<RadiusPacket> isGenuine)
            throws IOException {
        send(request);
        for (int count = 0; count < MAX_SET_ASIDE; count++) {
            Optional<RadiusPacket> packet = read(timeout);
            if (packet.isEmpty()
                    || (packet.get().code() != RadiusPacket.DISCONNECT_REQUEST
                            && packet.get().code() != RadiusPacket.COA_REQUEST)) {
                return new Awaited(packet.filter(isGenuine), packet.isPresent());
            }
            setAside.add(packet.get());
        }
        return new Awaited(Optional.empty(), false);
    }

    @Override
    public Optional<RadiusPacket> receive(Duration wait) throws IOException {
        return setAside.isEmpty() ? read(wait) : Optional.of(setAside.remove());
    }

    @Override
    public boolean isStream() {
        return true;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private Optional<RadiusPacket> read(Duration wait) throws IOException {
        socket.setSoTimeout((int) Math.max(1, wait.toMillis()));
        try {
            fill(LENGTH_END);
            fill(Math.min(frame.length, Octets.copyOf(frame, 0, LENGTH_END).u16(2)));
        } catch (SocketTimeoutException e) {
            return Optional.empty();
        }
        Octets bytes = Octets.copyOf(frame, 0, filled);
        filled = 0;
        return Optional.of(RadiusPacket.parse(bytes)
                .orThrow(problem -> new IOException("it sent a malformed packet: " + problem)));
    }

    private void fill(int size) throws IOException {
        while (filled < size) {
            int count = socket.getInputStream().read(frame, filled, size - filled);
            if (count < 0) {
                throw new EOFException("it closed the connection. Check that it trusts --tls-cert");
            }
            filled += count;
        }
    }
}
