package dev.quintet.peer.qmi.modem;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.qmi.FrameReader;
import dev.quintet.peer.qmi.QmiMessage;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The modem on TCP. Each connection is a QMUX link with client ids of its own; all of them share the slots. */
public final class ModemServer implements Closeable {
    static final int MAX_CONNECTIONS = 64;

    private final ServerSocket listener = new ServerSocket();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final List<Slot> slots;
    private final Consumer<RuntimeException> cardFailures;

    public ModemServer(InetSocketAddress address, List<Slot> slots, Consumer<RuntimeException> cardFailures)
            throws IOException {
        this.slots = List.copyOf(slots);
        this.cardFailures = cardFailures;
        try {
            listener.bind(address, 2 * MAX_CONNECTIONS);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
    }

    /** Returns when the server is closed. */
    public void serve() throws IOException {
        try {
            while (true) {
                admit(listener.accept());
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                throw e;
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        listener.close();
        for (Socket connection : connections) {
            connection.close();
        }
    }

    private synchronized void admit(Socket connection) throws IOException {
        if (connections.size() >= MAX_CONNECTIONS || listener.isClosed()) {
            connection.close();
            return;
        }
        connections.add(connection);
        Thread thread = new Thread(() -> converse(connection), "qmi-link");
        thread.setDaemon(true);
        thread.start();
    }

    private void converse(Socket connection) {
        try (connection) {
            connection.setTcpNoDelay(true);
            connection.setKeepAlive(true);
            Multiplexer link = new Multiplexer(slots, Randomness.secure(), cardFailures);
            FrameReader frames = new FrameReader(connection.getInputStream());
            for (Optional<QmiMessage> next = frames.next(); next.isPresent(); next = frames.next()) {
                for (QmiMessage reply : link.receive(next.get())) {
                    connection.getOutputStream().write(reply.encode().toArray());
                }
            }
        } catch (IOException hostIsGone) {
            // Its clients end with the link, as after an orderly close.
        } finally {
            connections.remove(connection);
        }
    }
}
