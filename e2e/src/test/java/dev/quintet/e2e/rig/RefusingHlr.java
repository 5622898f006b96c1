package dev.quintet.e2e.rig;

import dev.quintet.core.bytes.Octets;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A GSUP HLR, written without our codec, that answers each Send Auth Info with an error. */
public final class RefusingHlr implements AutoCloseable {
    private static final Octets GSUP = Octets.fromHex("ee05");
    private static final Octets PING = Octets.fromHex("fe00");

    /** What follows the IMSI in the error, in hex. */
    public volatile String elements = "";

    private final ServerSocket listener =
            Scratch.unchecked(() -> new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));

    public RefusingHlr() {
        daemon(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                daemon(() -> serve(client));
            }
        });
    }

    public String url() {
        return "gsup://127.0.0.1:" + listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve(Socket client) throws IOException {
        try (client) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            while (!listener.isClosed()) {
                // An IPA frame's length does not count its protocol byte.
                byte[] bytes = new byte[in.readUnsignedShort() + 1];
                in.readFully(bytes);
                Octets frame = Octets.copyOf(bytes);
                Octets answer = frame.equals(PING)
                        ? Octets.fromHex("fe01")
                        : Octets.concat(
                                GSUP, Octets.of(0x09), frame.slice(3, 5 + frame.u8(4)), Octets.fromHex(elements));
                client.getOutputStream()
                        .write(Octets.concat(Octets.ofNumber(answer.size() - 1, 2), answer)
                                .toArray());
            }
        }
    }

    private interface Task {
        void run() throws IOException;
    }

    private static void daemon(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (IOException closed) {
                // Either end has left.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
