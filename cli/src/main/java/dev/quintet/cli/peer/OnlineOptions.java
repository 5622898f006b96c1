package dev.quintet.cli.peer;

import static java.util.Objects.requireNonNull;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.session.OnlineSession;
import dev.quintet.server.radius.client.Client;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPipe;
import dev.quintet.wire.radius.UdpPipe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that keep the peer online after its last accept. */
final class OnlineOptions {
    private static final int LONGEST = 30 * 86_400;

    @Option(
            names = "--online",
            paramLabel = "SECONDS",
            description = "Then stay online: send accounting, and obey Disconnect and CoA.")
    private @Nullable Integer seconds;

    @Option(
            names = "--acct-port",
            paramLabel = "N",
            description = "The server's accounting port. Default: the one after --server's.")
    private @Nullable Integer accountingPort;

    @Option(
            names = "--coa-port",
            paramLabel = "N",
            description = "Where to take Disconnect and CoA. Default: ${DEFAULT-VALUE}.")
    private int coaPort = Client.COA_PORT;

    @Option(
            names = "--interim",
            paramLabel = "SECONDS",
            description = "Between interim records, unless the server says. Default: ${DEFAULT-VALUE}.")
    private int interim = 60;

    /** Checks the flags. */
    boolean isWanted() {
        Converters.within("--coa-port", coaPort, 1, 0xffff);
        Converters.within("--interim", interim, 1, LONGEST);
        Converters.within("--acct-port", accountingPort == null ? 1 : accountingPort, 1, 0xffff);
        return seconds != null && Converters.within("--online", seconds, 0, LONGEST) >= 0;
    }

    void stay(
            ServerOptions server,
            RadiusTransport transport,
            Nas nas,
            Authentication accepted,
            AttributeDictionary dictionary,
            Consumer<String> report) {
        try {
            if (transport.pipe() instanceof UdpPipe udp) {
                InetSocketAddress address = new InetSocketAddress(
                        server.address().getAddress(),
                        accountingPort != null
                                ? accountingPort
                                : server.address().getPort() % 0xffff + 1);
                try (RadiusPipe orders = listen(udp.localAddress().getAddress());
                        RadiusTransport accounting =
                                new RadiusTransport(address, server.secret(), server.timeout(), Randomness.secure())) {
                    run(new OnlineSession.Links(accounting, orders), nas, accepted, dictionary, report);
                }
            } else {
                run(new OnlineSession.Links(transport, transport.pipe()), nas, accepted, dictionary, report);
            }
        } catch (RadiusTransport.NoAnswer e) {
            throw Exit.NO_ANSWER.because(
                    "Accounting failed. " + String.valueOf(e.getMessage()).replace("--server", "--acct-port"));
        } catch (IOException e) {
            throw Exit.NO_ANSWER.because("The session broke off: " + Failures.reason(e) + ".");
        }
    }

    private RadiusPipe listen(InetAddress own) {
        try {
            return UdpPipe.listeningOn(new InetSocketAddress(own, coaPort));
        } catch (IOException e) {
            throw Exit.BAD_INPUT.because("Cannot listen for Disconnect and CoA on port " + coaPort + ": "
                    + Failures.reason(e) + ". Choose another with --coa-port.");
        }
    }

    /** An interrupt ends the session in order, with its Stop record. */
    private void run(
            OnlineSession.Links links,
            Nas nas,
            Authentication accepted,
            AttributeDictionary dictionary,
            Consumer<String> report)
            throws RadiusTransport.NoAnswer, IOException {
        String id = Randomness.secure().next(8).hex();
        List<RadiusAttribute> names = nas.describe(accepted);
        names.add(RadiusAttribute.of(RadiusAttribute.ACCT_SESSION_ID, id));
        OnlineSession session = new OnlineSession(links, names, Duration.ofSeconds(interim), dictionary, report);
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            session.leave();
            over.join();
        }));
        report.accept("Online with Acct-Session-Id " + id + ".");
        try {
            session.run(
                    accepted.replies().get(accepted.replies().size() - 1), Duration.ofSeconds(requireNonNull(seconds)));
        } finally {
            over.complete(true);
        }
    }
}
