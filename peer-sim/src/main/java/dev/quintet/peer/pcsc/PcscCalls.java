package dev.quintet.peer.pcsc;

import dev.quintet.peer.terminal.DeviceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.smartcardio.CardException;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.TerminalFactory;

/** Runs PC/SC calls on one thread, which exclusive access demands, and gives up on one that hangs. */
final class PcscCalls implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;
    private static final String LIBRARY_PROPERTY = "sun.security.smartcardio.library";
    private static final String NO_SERVICE = "There is no PC/SC service. Install pcscd and start it.";

    static {
        // CardLink does these steps, so that a trace shows them.
        System.setProperty("sun.security.smartcardio.t0GetResponse", "false");
        System.setProperty("sun.security.smartcardio.t1GetResponse", "false");
        if (System.getProperty(LIBRARY_PROPERTY) == null) {
            library().ifPresent(path -> System.setProperty(LIBRARY_PROPERTY, path.toString()));
        }
    }

    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread worker = new Thread(task, "pcsc");
        worker.setDaemon(true);
        return worker;
    });

    /** {@code timeout} says what it means if the call does not return. */
    <T> T call(Callable<T> action, String timeout) {
        try {
            return thread.submit(action).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof DeviceException known ? known : noAnswer(explain(code(e)));
        } catch (TimeoutException e) {
            close();
            throw noAnswer(timeout + " after " + PATIENCE_SECONDS + " s.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw noAnswer("The wait for the card was interrupted.");
        }
    }

    List<CardTerminal> terminals() {
        return call(
                () -> {
                    try {
                        return TerminalFactory.getInstance("PC/SC", null)
                                .terminals()
                                .list();
                    } catch (NoSuchAlgorithmException e) {
                        throw noAnswer(NO_SERVICE);
                    } catch (CardException e) {
                        if (code(e).equals("SCARD_E_NO_READERS_AVAILABLE")) {
                            return List.of();
                        }
                        throw e;
                    }
                },
                "The PC/SC service does not answer");
    }

    boolean isClosed() {
        return thread.isShutdown();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    static DeviceException noAnswer(String line) {
        return new DeviceException(DeviceException.Kind.NO_ANSWER, line);
    }

    /** The JDK shows PC/SC's error code only as the message of the innermost cause. */
    private static String code(Throwable failure) {
        return failure.getCause() == null ? String.valueOf(failure.getMessage()) : code(failure.getCause());
    }

    private static String explain(String code) {
        return switch (code) {
            case "SCARD_E_NO_SERVICE", "SCARD_E_SERVICE_STOPPED" -> NO_SERVICE;
            case "SCARD_E_NO_SMARTCARD", "SCARD_W_REMOVED_CARD" -> "The card was removed from the reader.";
            case "SCARD_E_READER_UNAVAILABLE", "SCARD_E_UNKNOWN_READER" -> "The reader was unplugged.";
            case "SCARD_E_SHARING_VIOLATION" -> "Another program is using the card.";
            case "SCARD_W_RESET_CARD" -> "Another program has reset the card.";
            case "SCARD_W_UNRESPONSIVE_CARD", "SCARD_W_UNPOWERED_CARD", "SCARD_E_PROTO_MISMATCH" ->
                "The card does not answer. Check that it is in the reader the right way round.";
            default -> "The card does not answer, or was removed (" + code + ").";
        };
    }

    /** Older JDKs look only for the development link, and not in Debian's folders. */
    private static Optional<Path> library() {
        String arch = System.getProperty("os.arch", "").replace("amd64", "x86_64");
        return Stream.of(
                        "/usr/lib/" + arch + "-linux-gnu",
                        "/usr/lib/" + arch + "-linux-gnueabihf",
                        "/usr/lib64",
                        "/usr/lib",
                        "/usr/local/lib")
                .map(folder -> Path.of(folder, "libpcsclite.so.1"))
                .filter(Files::exists)
                .findFirst();
    }
}
