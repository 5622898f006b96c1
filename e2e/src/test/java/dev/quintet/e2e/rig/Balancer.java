package dev.quintet.e2e.rig;

import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A UDP relay on loopback that sends each datagram to any of its servers, and can lose, duplicate and reorder both ways. */
public final class Balancer implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    /** Keeps a closed loop from taking every core from a service that is starting. */
    private static final int DELAY_MILLIS = 15;

    private static final int LOST_PERCENT = 3;
    private static final int DUPLICATED_PERCENT = 20;
    private static final int MAX_LATENESS_MILLIS = 150;

    private final Random random = new Random(2865);
    private final DatagramSocket front = open();
    private final Map<SocketAddress, DatagramSocket> backs = new ConcurrentHashMap<>();
    private final List<Integer> servers = new ArrayList<>();
    private final ScheduledExecutorService wire = Executors.newSingleThreadScheduledExecutor();
    private boolean unreliable;
    private int lost;

    public Balancer() {
        listen(front, datagram -> {
            DatagramSocket back = backs.computeIfAbsent(datagram.getSocketAddress(), this::openBack);
            carry(datagram, back, () -> new InetSocketAddress(LOOPBACK, servers.get(random.nextInt(servers.size()))));
        });
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) front.getLocalSocketAddress();
    }

    public synchronized void add(int port) {
        servers.add(port);
    }

    public synchronized void remove(int port) {
        servers.removeIf(server -> server == port);
    }

    public synchronized void setUnreliable(boolean wanted) {
        unreliable = wanted;
    }

    public synchronized int lost() {
        return lost;
    }

    @Override
    public synchronized void close() {
        front.close();
        backs.values().forEach(DatagramSocket::close);
        wire.shutdownNow();
    }

    private DatagramSocket openBack(SocketAddress client) {
        DatagramSocket back = open();
        listen(back, datagram -> carry(datagram, front, () -> client));
        return back;
    }

    /** A duplicate takes its own way, so it may reach another server, and come after its conversation has moved on. */
    @SuppressWarnings("FutureReturnValueIgnored") // A datagram that cannot be sent is lost.
    private synchronized void carry(DatagramPacket datagram, DatagramSocket from, Supplier<SocketAddress> to) {
        if (wire.isShutdown() || (unreliable && random.nextInt(100) < LOST_PERCENT)) {
            lost++;
            return;
        }
        for (int copies = unreliable && random.nextInt(100) < DUPLICATED_PERCENT ? 2 : 1; copies > 0; copies--) {
            DatagramPacket copy = new DatagramPacket(datagram.getData(), datagram.getLength(), to.get());
            wire.schedule(
                    () -> {
                        from.send(copy);
                        return true;
                    },
                    unreliable ? random.nextInt(MAX_LATENESS_MILLIS) : DELAY_MILLIS,
                    TimeUnit.MILLISECONDS);
        }
    }

    private static DatagramSocket open() {
        return Scratch.unchecked(() -> new DatagramSocket(0, LOOPBACK));
    }

    private static void listen(DatagramSocket socket, Consumer<DatagramPacket> handler) {
        Thread thread = new Thread(() -> {
            try {
                while (true) {
                    DatagramPacket datagram =
                            new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
                    socket.receive(datagram);
                    handler.accept(datagram);
                }
            } catch (IOException closed) {
                // The relay is done.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
