package dev.quintet.e2e.rig;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands each port out once. A service binds its ports seconds later, and again after a restart, so they lie below the
 * range from which the kernel picks for any socket that asks. A test JVM claims a block by holding its first port.
 */
final class Ports {
    private static final int FIRST = 20_000;
    private static final int END = 32_700;
    private static final int BLOCK = 100;

    @SuppressWarnings("ModifiedButNotUsed") // A socket that is collected gives its port up.
    private static final List<ServerSocket> claims = new ArrayList<>();

    private static int next = FIRST;

    private Ports() {}

    static synchronized int next() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        while (next < END) {
            int port = next++;
            if (port % BLOCK == 0) {
                try {
                    claims.add(new ServerSocket(port, 1, loopback));
                } catch (IOException claimed) {
                    next = port + BLOCK;
                }
            } else if (isFree(port, loopback)) {
                return port;
            }
        }
        throw new AssertionError("No free port from " + FIRST + " to " + END);
    }

    private static boolean isFree(int port, InetAddress address) {
        try {
            new ServerSocket(port, 1, address).close();
            new DatagramSocket(port, address).close();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
