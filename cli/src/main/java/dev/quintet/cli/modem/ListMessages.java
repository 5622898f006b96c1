package dev.quintet.cli.modem;

import dev.quintet.cli.common.Exit;
import dev.quintet.peer.qmi.host.AuthClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
        name = "messages",
        description = "List the QMI_AUTH messages that a modem supports.",
        footer = "  quintet modem messages --modem 127.0.0.1:7007")
final class ListMessages extends ModemQuery {
    @Override
    protected Exit run() throws IOException {
        try (AuthClient client = connect()) {
            List<MessageName> messages =
                    client.supportedMessages().stream().map(MessageName::of).toList();
            report(
                    Map.of("items", messages.stream().map(MessageName::json).toList()),
                    messages.stream().map(MessageName::line).toList());
            return Exit.OK;
        }
    }
}
