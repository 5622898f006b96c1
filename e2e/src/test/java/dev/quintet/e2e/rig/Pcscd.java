package dev.quintet.e2e.rig;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.core.bytes.Octets;
import dev.quintet.peer.vpcd.VirtualReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;

/** A pcscd of the test's own with one virtual reader. A mount namespace keeps it apart from the machine's. */
public final class Pcscd implements AutoCloseable {
    private static final Path DRIVER = Path.of("/usr/lib/pcsc/drivers/serial/libifdvpcd.so");

    private final Path run = Scratch.folder();
    private final int port = twoFreePorts();
    private final Program daemon;

    public Pcscd() {
        this(true);
    }

    public Pcscd(boolean withReader) {
        String pcscd = Tools.require("pcscd", "pcscd");
        Tools.need(Files.exists(DRIVER), "the virtual reader is not installed (Debian: vsmartcard-vpcd)");
        String unshare = Tools.require("unshare", "util-linux");
        Tools.need(Program.run(unshare, "-rm", "true").exit() == 0, "user namespaces are not allowed here");
        Path readers = Scratch.file(
                "vpcd",
                "FRIENDLYNAME \"Virtual PCD\"\nDEVICENAME /dev/null:0x%x\nLIBPATH %s\nCHANNELID 0x%x\n"
                        .formatted(port, DRIVER, port));
        daemon = Program.start(
                Map.of(),
                unshare,
                "-rm",
                "sh",
                "-c",
                "mount -t tmpfs none /run && ln -s \"$0\" /run/pcscd && exec \"$@\"",
                run,
                pcscd,
                "--foreground",
                "--info",
                "--config",
                withReader ? readers.getParent() : Scratch.folder());
        Scratch.await(
                () -> "pcscd's socket, after:\n" + daemon.output(), () -> Files.exists(run.resolve("pcscd.comm")));
    }

    /** What a PC/SC client needs to find this daemon. */
    public Map<String, String> environment() {
        return Map.of("PCSCLITE_CSOCK_NAME", run.resolve("pcscd.comm").toString());
    }

    /** Runs {@code quintet card serve} until the result is closed, and returns once pcscd has seen the card. */
    public Program insert(Object... cardFlags) {
        Scratch.await(() -> "an empty reader", () -> seen("Card inserted") == seen("Card Removed"));
        long before = seen("Card ATR");
        Program card = Cli.start(Map.of(), "card", "serve", "--vpcd", "127.0.0.1:" + port, List.of(cardFlags));
        Scratch.await(() -> "the card, after:\n" + card.output() + daemon.output(), () -> seen("Card ATR") > before);
        return card;
    }

    /** Plays a card from this process, until the socket is closed or the card throws {@link UncheckedIOException}. */
    public Socket insert(Octets atr, ApduChannel card, Runnable reset) {
        long before = seen("Card ATR");
        Scratch.await(() -> "the virtual reader, after:\n" + daemon.output(), () -> seen("daemon ready") > 0);
        Socket socket = Scratch.unchecked(() -> new Socket(InetAddress.getLoopbackAddress(), port));
        new Thread(new FutureTask<>(() -> {
                    try (socket) {
                        VirtualReader.serve(socket, atr, card, reset);
                        return true;
                    }
                }))
                .start();
        Scratch.await(() -> "the card, after:\n" + daemon.output(), () -> seen("Card ATR") > before);
        return socket;
    }

    @Override
    public void close() {
        daemon.close();
    }

    /** The driver takes the next port too. Both lie below the range that outgoing connections draw from. */
    private static int twoFreePorts() {
        return new Random()
                .ints(100, 20_000, 30_000)
                .filter(first -> isFree(first) && isFree(first + 1))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    private long seen(String text) {
        return daemon.output().lines().filter(line -> line.contains(text)).count();
    }
}
