package dev.quintet.service.api;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.IdentityHashMap;
import org.apache.catalina.connector.Request;

/** A client's connection, and how long we will wait for what it has yet to send. Tomcat only limits each single read. */
final class HttpConnection {
    private final SocketChannel channel;

    /** The deadline of each running request's body. HTTP/2 may have several. */
    private final IdentityHashMap<Request, Long> bodies = new IdentityHashMap<>();

    private long idleDeadline;
    private boolean cutOff;

    HttpConnection(SocketChannel channel, Duration firstRequest) {
        this.channel = channel;
        idleDeadline = after(firstRequest);
    }

    synchronized void expectBody(Request request, Duration within) {
        bodies.put(request, after(within));
    }

    /** Tomcat reads the rest of a body that the route left, and that keeps the body's deadline. */
    synchronized void end(Request request, Duration nextRequest) {
        Long bodyDeadline = bodies.remove(request);
        idleDeadline = bodyDeadline == null || request.isFinished() ? after(nextRequest) : bodyDeadline;
    }

    synchronized boolean isOverdue() {
        long now = System.nanoTime();
        return bodies.isEmpty()
                ? now - idleDeadline > 0
                : bodies.entrySet().stream()
                        .anyMatch(body ->
                                now - body.getValue() > 0 && !body.getKey().isFinished());
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    synchronized boolean isCutOff() {
        return cutOff;
    }

    /** Tomcat then finds the input at its end, even in a blocked read, and closes the connection after any reply. */
    synchronized void cutOff() {
        cutOff = true;
        try {
            channel.shutdownInput();
        } catch (IOException closedAlready) {
            // Nothing more will be read either way.
        }
    }

    private static long after(Duration wait) {
        return System.nanoTime() + wait.toNanos();
    }
}
