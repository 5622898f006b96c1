package dev.quintet.cli.card;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.peer.vpcd.VirtualReader;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Put a software card into pcscd's virtual reader (vsmartcard-vpcd), until interrupted.",
        footer = {
            "  quintet card serve --imsi 001010000000001 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
final class ServeCard extends BaseCommand {
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final int CONNECT_TIMEOUT_MILLIS = 2000;

    @Mixin
    private final CardSource source = new CardSource();

    @Option(names = "--vpcd", paramLabel = "HOST:PORT", description = "The virtual reader. Default: ${DEFAULT-VALUE}.")
    private String vpcd = "127.0.0.1:" + VirtualReader.DEFAULT_PORT;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long the reader may be away. Default: ${DEFAULT-VALUE}.")
    private int wait = 5;

    @Override
    protected Exit run() throws IOException, InterruptedException {
        InetSocketAddress address = Converters.resolve("--vpcd", vpcd, VirtualReader.DEFAULT_PORT);
        Duration patience = Duration.ofSeconds(Converters.within("--wait", wait, 0, 86_400));
        try (OpenCard open = source.open()) {
            while (true) {
                try (Socket reader = connect(address, patience)) {
                    out().println("The card is in the virtual reader at " + vpcd + ".");
                    VirtualReader.serve(reader, open.card());
                    err().println("The reader closed the connection.");
                } catch (IOException e) {
                    err().println("The reader is gone: " + Failures.reason(e) + ".");
                }
                Thread.sleep(RETRY.toMillis());
            }
        }
    }

    private Socket connect(InetSocketAddress address, Duration patience) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        do {
            Socket socket = new Socket();
            try {
                socket.connect(address, CONNECT_TIMEOUT_MILLIS);
                return socket;
            } catch (IOException notThereYet) {
                socket.close();
                Thread.sleep(RETRY.toMillis());
            }
        } while (deadline - System.nanoTime() > 0);
        throw Exit.NO_ANSWER.because(
                "No virtual reader answers at " + vpcd + ". Install vsmartcard-vpcd and start pcscd.");
    }
}
