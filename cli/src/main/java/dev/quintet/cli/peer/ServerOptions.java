package dev.quintet.cli.peer;

import static java.util.Objects.requireNonNull;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.server.radius.RadiusSettings;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a RADIUS server. */
public final class ServerOptions {
    private static final int RADIUS_PORT = 1812;

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            description = "The RADIUS server. Default: ${DEFAULT-VALUE}:" + RADIUS_PORT + ".")
    private String server = "127.0.0.1";

    @Option(
            names = "--secret",
            paramLabel = "S",
            defaultValue = RadiusSettings.LAB_SECRET,
            description = "The shared secret. Default: " + RadiusSettings.LAB_SECRET + ".")
    private @Nullable SharedSecret secret;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for each reply. Default: ${DEFAULT-VALUE}.")
    private int timeout = 6;

    public InetSocketAddress address() {
        return address(RADIUS_PORT);
    }

    InetSocketAddress address(int defaultPort) {
        return Converters.resolve("--server", server, defaultPort);
    }

    public SharedSecret secret() {
        return requireNonNull(secret);
    }

    public Duration timeout() {
        return Duration.ofSeconds(Converters.within("--timeout", timeout, 1, 600));
    }

    public RadiusTransport connect(Randomness randomness) {
        try {
            return new RadiusTransport(address(), secret(), timeout(), randomness);
        } catch (IOException e) {
            throw Exit.NO_ANSWER.because("Cannot reach " + server + ": " + Failures.reason(e) + ".");
        }
    }
}
