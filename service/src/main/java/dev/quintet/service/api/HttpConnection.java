package dev.quintet.service.api;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.IdentityHashMap;
import org.apache.catalina.connector.Request;

/** A client's connection, with deadlines for whole requests. Tomcat's own time-out applies only to each single read. */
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

    /** Ends a request. Tomcat still drains any unread body, so the body's deadline stays in force. */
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

    /** Shuts the input down. That ends even a blocked read, and Tomcat closes the connection after any reply. */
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
