package dev.quintet.service.api;

import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.catalina.connector.Request;

/**
 * The open connections. Tomcat would leave those past its limit waiting in the kernel, probes among them. Here they are
 * accepted as surplus, for long enough to answer a probe or to refuse anything else.
 */
final class HttpConnections {
    static final int MAX_SURPLUS = 256;
    static final Duration SURPLUS_WAIT = Duration.ofSeconds(2);

    private record Key(String localAddress, String peerAddress, int peerPort) {
        static Key of(Request request) {
            return new Key(request.getLocalAddr(), request.getPeerAddr(), request.getRemotePort());
        }
    }

    final int limit;

    /** For a request's line and headers, from the connection's start or the last reply. */
    final Duration requestWait;

    private final Map<Key, HttpConnection> admitted = new HashMap<>();
    private final Map<Key, HttpConnection> surplus = new LinkedHashMap<>();

    HttpConnections(int limit, Duration requestWait) {
        this.limit = limit;
        this.requestWait = requestWait;
    }

    synchronized void add(SocketChannel channel) {
        Socket socket = channel.socket();
        Key key = new Key(
                socket.getLocalAddress().getHostAddress(),
                socket.getInetAddress().getHostAddress(),
                socket.getPort());
        surplus.remove(key);
        admitted.remove(key);
        if (hasRoom()) {
            admitted.put(key, new HttpConnection(channel, requestWait));
            return;
        }
        if (surplus.size() == MAX_SURPLUS) {
            Iterator<HttpConnection> oldestFirst = surplus.values().iterator();
            oldestFirst.next().cutOff();
            oldestFirst.remove();
        }
        surplus.put(key, new HttpConnection(channel, SURPLUS_WAIT));
    }

    /** Empty for one that has been cut off. */
    synchronized Optional<HttpConnection> of(Request request) {
        Key key = Key.of(request);
        return Optional.ofNullable(admitted.getOrDefault(key, surplus.get(key))).filter(found -> !found.isCutOff());
    }

    /**
     * Whether the request's connection is within the limit. A surplus connection is admitted here if room has become
     * free.
     */
    synchronized boolean admits(Request request) {
        Key key = Key.of(request);
        if (surplus.containsKey(key) && hasRoom()) {
            admitted.put(key, surplus.remove(key));
        }
        return admitted.containsKey(key);
    }

    synchronized void cutOffOverdue() {
        cutOffOverdue(admitted);
        cutOffOverdue(surplus);
    }

    private static void cutOffOverdue(Map<Key, HttpConnection> connections) {
        connections.values().removeIf(connection -> !connection.isOpen());
        connections.values().stream().filter(HttpConnection::isOverdue).forEach(HttpConnection::cutOff);
    }

    private boolean hasRoom() {
        if (admitted.size() >= limit) {
            admitted.values().removeIf(connection -> !connection.isOpen());
        }
        return admitted.size() < limit;
    }
}
