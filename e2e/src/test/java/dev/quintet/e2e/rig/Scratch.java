package dev.quintet.e2e.rig;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.springframework.util.FileSystemUtils;

/** Folders, ports and waiting. */
public final class Scratch {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    /** Short, because Unix sockets live under it, and open to the other users that some tests run as. */
    private static final Path ROOT = unchecked(() -> Files.setPosixFilePermissions(
            Files.createTempDirectory("q"), PosixFilePermissions.fromString("rwxr-xr-x")));

    private static final AtomicInteger folders = new AtomicInteger();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Program.stopAll();
            FileSystemUtils.deleteRecursively(ROOT.toFile());
        }));
    }

    private Scratch() {}

    public static Path folder() {
        return unchecked(() -> Files.createDirectory(ROOT.resolve(Integer.toString(folders.incrementAndGet()))));
    }

    public static Path file(String name, String text) {
        return unchecked(() -> Files.writeString(folder().resolve(name), text));
    }

    /** A loopback port that is free for both TCP and UDP, and that nothing else will take before the test binds it. */
    public static int port() {
        return Ports.next();
    }

    public static void await(Supplier<String> what, Callable<Boolean> condition) {
        await(PATIENCE, what, condition);
    }

    static void await(Duration patience, Supplier<String> what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!unchecked(condition)) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("Gave up waiting for " + what.get());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    public static <T> T unchecked(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
