package dev.quintet.cli.peer;

import static java.util.Objects.requireNonNull;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.modem.ModemOptions;
import dev.quintet.core.eap.Nai;
import dev.quintet.peer.qmi.host.AuthClient;
import dev.quintet.peer.qmi.host.ModemSessions;
import dev.quintet.peer.terminal.DeviceException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A modem as the peer's device. */
final class ModemDevice {
    /** QMI carries no other card or policy flag, and ignoring one would make a test mean something else. */
    private static final Set<String> CARRIED = Set.of("--method", "--identity", "--anonymous-identity", "--full");

    private ModemDevice() {}

    static Device open(ModemOptions modem, PolicyOptions policy, CommandSpec command, Duration timeout)
            throws IOException {
        ParseResult given = command.commandLine().getParseResult();
        Optional<String> stray = Stream.of(PeerCommand.CARD_FLAGS, PeerCommand.POLICY_FLAGS)
                .flatMap(group -> requireNonNull(command.mixins().get(group)).options().stream())
                .map(OptionSpec::longestName)
                .filter(flag -> given.hasMatchedOption(flag) && !CARRIED.contains(flag))
                .findFirst();
        if (stray.isPresent()) {
            throw Exit.BAD_INPUT.because(
                    stray.get() + " does not go with --modem or --slot: a modem has its own card and policy.");
        }
        AuthClient client = modem.open(timeout);
        try {
            ModemSessions sessions = new ModemSessions(
                    client,
                    policy.methods(),
                    Optional.ofNullable(given.<Nai>matchedOptionValue("--identity", null)),
                    Optional.ofNullable(given.<Nai>matchedOptionValue("--anonymous-identity", null)));
            if (given.hasMatchedOption("--full")) {
                sessions.spendReauthIdentities();
            }
            return new Device(sessions, client);
        } catch (DeviceException e) {
            client.close();
            throw e;
        }
    }
}
