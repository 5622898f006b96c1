package dev.quintet.peer.qmi.host;

import dev.quintet.peer.qmi.FrameReader;
import dev.quintet.peer.qmi.QmiMessage;
import dev.quintet.peer.terminal.DeviceException;
import dev.quintet.wire.net.Addresses;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The host's end of a QMUX link. A thread does the reading, because a character device has no read timeout. */
public final class ModemLink implements Closeable {
    private static final int MAX_UNREAD = 256;
    private static final int FILE_TYPE_BITS = 0xf000;
    private static final int CHARACTER_DEVICE = 0x2000;

    private final String name;
    private final Duration timeout;
    private final OutputStream output;
    private final Closeable resource;
    private final Thread reader;
    /** An empty element marks the end. */
    private final BlockingQueue<Optional<QmiMessage>> arrivals = new ArrayBlockingQueue<>(MAX_UNREAD);

    private boolean lost;

    private ModemLink(String name, Duration timeout, InputStream input, OutputStream output, Closeable resource) {
        this.name = name;
        this.timeout = timeout;
        this.output = output;
        this.resource = resource;
        reader = new Thread(() -> pump(new FrameReader(input)), "qmi-reader");
        reader.setDaemon(true);
        reader.start();
    }

    public static ModemLink connect(InetSocketAddress address, Duration timeout) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(address, (int) timeout.toMillis());
            socket.setTcpNoDelay(true);
            return new ModemLink(
                    Addresses.format(address), timeout, socket.getInputStream(), socket.getOutputStream(), socket);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    public static ModemLink open(Path device, Duration timeout) throws IOException {
        // A request written to a file or a disk would damage it.
        if (((int) Files.getAttribute(device, "unix:mode") & FILE_TYPE_BITS) != CHARACTER_DEVICE) {
            throw new DeviceException(DeviceException.Kind.USAGE, device + " is not a character device.");
        }
        RandomAccessFile file = new RandomAccessFile(device.toFile(), "rw");
        // Closing the channel ends a blocked read. Writes go round it, since it would make them wait for that read.
        return new ModemLink(
                device.toString(),
                timeout,
                Channels.newInputStream(file.getChannel()),
                new FileOutputStream(file.getFD()),
                file);
    }

    /** One write for each frame, as cdc-wdm requires. */
    void send(QmiMessage request) {
        try {
            output.write(request.encode().toArray());
        } catch (IOException e) {
            throw lose("closed the connection");
        }
    }

    /** The next message that is wanted. Those before it go to {@code others}. */
    QmiMessage await(String what, Predicate<QmiMessage> wanted, Consumer<QmiMessage> others) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            for (long left = timeout.toNanos(); left > 0; left = deadline - System.nanoTime()) {
                Optional<QmiMessage> arrival = arrivals.poll(left, TimeUnit.NANOSECONDS);
                if (arrival != null) {
                    QmiMessage message = arrival.orElseThrow(() -> lose("closed the connection"));
                    if (wanted.test(message)) {
                        return message;
                    }
                    others.accept(message);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw lose("sent no " + what + " in " + timeout.toSeconds() + " s");
    }

    boolean isLost() {
        return lost;
    }

    @Override
    public void close() throws IOException {
        reader.interrupt();
        resource.close();
    }

    private DeviceException lose(String how) {
        lost = true;
        return new DeviceException(DeviceException.Kind.NO_ANSWER, "The modem at " + name + " " + how + ".");
    }

    private void pump(FrameReader frames) {
        try {
            Optional<QmiMessage> next;
            do {
                next = nextOrEnd(frames);
                arrivals.put(next);
            } while (next.isPresent());
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private static Optional<QmiMessage> nextOrEnd(FrameReader frames) {
        try {
            return frames.next();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
