package dev.quintet.wire.net;

import dev.quintet.core.bytes.Octets;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The far end of a stream, worked by hand. */
public record TestSocket(Socket socket) implements AutoCloseable {
    public static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final int PATIENCE_MILLIS = 30_000;

    public static ServerSocket listen() throws IOException {
        ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        listener.setSoTimeout(PATIENCE_MILLIS);
        return listener;
    }

    public static Endpoint endpoint(ServerSocket listener) {
        return Endpoint.plain((InetSocketAddress) listener.getLocalSocketAddress());
    }

    public static TestSocket accept(ServerSocket listener) throws IOException {
        return of(listener.accept());
    }

    public static TestSocket connect(InetSocketAddress address) throws IOException {
        return of(new Socket(address.getAddress(), address.getPort()));
    }

    public static <T> T get(CompletableFuture<T> future) {
        return future.orTimeout(PATIENCE_MILLIS, TimeUnit.MILLISECONDS).join();
    }

    public void write(Octets bytes) throws IOException {
        socket.getOutputStream().write(bytes.toArray());
    }

    public Octets read(int size) throws IOException {
        byte[] bytes = new byte[size];
        new DataInputStream(socket.getInputStream()).readFully(bytes);
        return Octets.copyOf(bytes);
    }

    /** Waits for the other end to close. */
    public Octets readToEnd() throws IOException {
        return Octets.copyOf(socket.getInputStream().readAllBytes());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private static TestSocket of(Socket socket) throws IOException {
        socket.setSoTimeout(PATIENCE_MILLIS);
        socket.setTcpNoDelay(true);
        return new TestSocket(socket);
    }
}
