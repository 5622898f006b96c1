package dev.quintet.service.postgres;

import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A real PostgreSQL in the data folder: durable, behind a password, on loopback. It is started again if it dies. */
public final class EmbeddedPostgres implements AutoCloseable {
    public static final String USER = "quintet";

    private static final Logger log = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final Duration START_WAIT = Duration.ofMinutes(2);
    private static final Duration STOP_WAIT = Duration.ofSeconds(30);
    private static final Duration RESTART_DELAY = Duration.ofSeconds(1);
    private static final int START_ATTEMPTS = 5;

    private final FileChannel folderLock;
    private final PostgresCluster cluster;
    private final String password;
    private final int port;
    private final ScheduledExecutorService supervisor = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "postgres-supervisor");
        thread.setDaemon(true);
        return thread;
    });
    private Process process;

    private EmbeddedPostgres(DataFolder folder) throws IOException {
        // Before anything is written.
        exists(folder);
        folderLock = folder.lock();
        password = folder.secretOrNew(DataFolder.POSTGRES_PASSWORD);
        cluster = PostgresCluster.in(new DataFolder(folder.path().toRealPath()));
        cluster.createIfMissing(USER, password);
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        process = launch();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    public static EmbeddedPostgres start(DataFolder folder) {
        try {
            EmbeddedPostgres postgres = new EmbeddedPostgres(folder);
            postgres.supervisor.scheduleWithFixedDelay(
                    postgres::restartIfDead, RESTART_DELAY.toMillis(), RESTART_DELAY.toMillis(), TimeUnit.MILLISECONDS);
            return postgres;
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot use the data folder " + folder.path() + ": " + Failures.reason(e) + ".", e);
        }
    }

    /** Whether the folder has Quintet's cluster. Anything else in its place is refused, and not touched. */
    public static boolean exists(DataFolder folder) throws IOException {
        return ClusterCheck.exists(folder);
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public String password() {
        return password;
    }

    @Override
    public synchronized void close() throws IOException {
        supervisor.shutdown();
        try (folderLock) {
            stop(process);
        }
    }

    private synchronized void restartIfDead() {
        if (process.isAlive() || supervisor.isShutdown()) {
            return;
        }
        log.warn("The embedded PostgreSQL has stopped. Starting it again.");
        try {
            process = launch();
        } catch (IOException | StartupException e) {
            log.warn(Failures.reason(e));
        }
    }

    /** The helpers of a killed PostgreSQL need a moment to leave, and a new one refuses to start until they have. */
    private Process launch() throws IOException {
        for (int attempt = 1; ; attempt++) {
            Process started = cluster.launch(port);
            if (Polling.until(START_WAIT, () -> !started.isAlive() || cluster.isReady()) && started.isAlive()) {
                return started;
            }
            stop(started);
            if (attempt == START_ATTEMPTS) {
                throw cluster.failure("did not start");
            }
            Polling.until(RESTART_DELAY, () -> false);
        }
    }

    private static void stop(Process process) throws IOException {
        process.getOutputStream().close();
        Polling.until(STOP_WAIT, () -> !process.isAlive());
    }
}
