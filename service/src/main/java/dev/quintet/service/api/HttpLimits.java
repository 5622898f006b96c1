package dev.quintet.service.api;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * Keeps slow or numerous clients from starving the others. A stalled client blocks a thread, so there is a thread for
 * every connection, and health probes always get one. Work is bounded instead by a limit on concurrent GETs, and for
 * other methods by the API's database pool.
 */
public final class HttpLimits extends ValveBase {
    public static final Duration UPLOAD_DEADLINE = Duration.ofMinutes(30);
    private static final Duration BODY_DEADLINE = Duration.ofSeconds(10);
    private static final Duration TURN_WAIT = Duration.ofSeconds(10);
    private static final Duration SWEEP = Duration.ofMillis(250);
    private static final int TOMCAT_THREADS = 200;
    private static final String EXCHANGE = Exchange.class.getName();

    private record Exchange(HttpConnection connection, Request request) {}

    private final HttpConnections connections;
    private final int maxGets;
    private final Semaphore gets;
    private final ScheduledExecutorService sweeper = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread daemon = new Thread(work, "http-deadlines");
        daemon.setDaemon(true);
        return daemon;
    });

    /** Takes over the limits that {@code server.tomcat.*} has set, and lifts them in Tomcat. */
    HttpLimits(WatchedProtocol tomcat, int maxThreads) {
        super(true);
        connections = new HttpConnections(
                orUnlimited(tomcat.getMaxConnections()),
                Duration.ofMillis(orUnlimited(tomcat.getKeepAliveTimeout())).plus(BODY_DEADLINE));
        // On virtual threads, Tomcat's own getMaxThreads() is -1.
        maxGets = maxThreads > 0 ? maxThreads : TOMCAT_THREADS;
        gets = new Semaphore(maxGets, true);
        tomcat.onAccept(connections::add);
        tomcat.setMaxConnections(-1);
        tomcat.setMaxThreads((int) Math.min(Integer.MAX_VALUE, connections.limit + 2L * HttpConnections.MAX_SURPLUS));
    }

    /** Extends the body's deadline for an upload. Call it only after the caller is authenticated. */
    public static void allowUpload(ServletRequest request) {
        if (request.getAttribute(EXCHANGE) instanceof Exchange exchange) {
            exchange.connection().expectBody(exchange.request(), UPLOAD_DEADLINE);
        }
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        Optional<HttpConnection> connection = connections.of(request);
        boolean admitted = connection.isPresent() && connections.admits(request);
        connection.ifPresent(known -> {
            known.expectBody(request, admitted ? BODY_DEADLINE : HttpConnections.SURPLUS_WAIT);
            request.setAttribute(EXCHANGE, new Exchange(known, request));
        });
        try {
            serve(request, response, admitted);
            if (connection.filter(HttpConnection::isCutOff).isPresent()
                    && response.isError()
                    && !response.isCommitted()) {
                explainCutOff(response);
            }
        } finally {
            connection.ifPresent(known -> known.end(request, connections.requestWait));
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task cannot fail.
    protected void startInternal() throws LifecycleException {
        sweeper.scheduleWithFixedDelay(connections::cutOffOverdue, 0, SWEEP.toMillis(), TimeUnit.MILLISECONDS);
        super.startInternal();
    }

    @Override
    protected void stopInternal() throws LifecycleException {
        sweeper.shutdown();
        super.stopInternal();
    }

    private void serve(Request request, Response response, boolean admitted) throws IOException, ServletException {
        if (!admitted) {
            response.setHeader(HttpHeaders.CONNECTION, "close");
        }
        if (String.valueOf(request.getServletPath()).startsWith("/actuator/health")) {
            getNext().invoke(request, response);
        } else if (!admitted) {
            refuse(response, connections.limit + " HTTP connections are open already. Try again.");
        } else if (!request.getMethod().equals("GET") && !request.getMethod().equals("HEAD")) {
            getNext().invoke(request, response);
        } else if (awaitTurn()) {
            try {
                getNext().invoke(request, response);
            } finally {
                gets.release();
            }
        } else {
            refuse(response, maxGets + " requests are being answered already. Try again.");
        }
    }

    private boolean awaitTurn() {
        try {
            return gets.tryAcquire(TURN_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Explains a missed deadline. Tomcat would report the cut-off input as a malformed request. */
    private static void explainCutOff(Response response) throws IOException {
        response.setErrorReported();
        response.setSuspended(false);
        response.resetBuffer(true);
        Problem.write(
                response,
                HttpStatus.REQUEST_TIMEOUT,
                "The body did not arrive within " + BODY_DEADLINE.toSeconds() + " s, or an import's within "
                        + UPLOAD_DEADLINE.toMinutes() + " minutes.");
        response.flushBuffer();
    }

    private static void refuse(Response response, String detail) throws IOException {
        Problem.write(response, HttpStatus.SERVICE_UNAVAILABLE, detail);
    }

    /** Tomcat writes -1 for no limit. */
    private static int orUnlimited(int limit) {
        return limit < 0 ? Integer.MAX_VALUE : limit;
    }
}
