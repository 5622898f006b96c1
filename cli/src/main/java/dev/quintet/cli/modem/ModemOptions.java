package dev.quintet.cli.modem;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.host.AuthClient;
import dev.quintet.peer.qmi.host.ModemLink;
import dev.quintet.peer.terminal.DeviceException;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a modem and one of its slots. */
public final class ModemOptions {
    static final int DEFAULT_PORT = 7007;

    @Option(
            names = "--modem",
            paramLabel = "DEVICE|HOST:PORT",
            description = "A QMI modem: a path such as /dev/cdc-wdm0, or a TCP address.")
    private @Nullable String modem;

    @Option(names = "--slot", paramLabel = "N", description = "The modem's SIM slot, from 1 to 3. Default: 1.")
    private @Nullable Integer slot;

    public boolean isAnyGiven() {
        return modem != null || slot != null;
    }

    public AuthClient open(Duration timeout) throws IOException {
        if (modem == null) {
            throw Exit.BAD_INPUT.because("Give --modem, with a device or HOST:PORT.");
        }
        if (slot != null) {
            Converters.within("--slot", slot, 1, Auth.MAX_SLOTS);
        }
        AuthClient client = AuthClient.open(link(modem, timeout));
        try {
            if (slot != null) {
                client.bind(slot);
            }
            return client;
        } catch (DeviceException e) {
            client.close();
            throw e;
        }
    }

    private static ModemLink link(String name, Duration timeout) {
        try {
            return name.contains("/")
                    ? ModemLink.open(Path.of(name), timeout)
                    : ModemLink.connect(Converters.resolve("--modem", name, DEFAULT_PORT), timeout);
        } catch (NoSuchFileException e) {
            throw Exit.NO_ANSWER.because("There is no modem at " + name + ": the device does not exist.");
        } catch (IOException e) {
            throw Exit.NO_ANSWER.because("Cannot reach the modem at " + name + ": " + Failures.reason(e) + ".");
        }
    }
}
