package dev.quintet.cli.modem;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.peer.qmi.host.AuthClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "fields",
        description = "List the optional TLVs that a modem supports in one QMI_AUTH message.",
        footer = "  quintet modem fields START_EAP_SESSION --modem 127.0.0.1:7007")
final class ListFields extends ModemQuery {
    @Parameters(paramLabel = "MESSAGE", description = "The message's name, or its id in hex, such as 0x0020.")
    private String text = "";

    @Override
    protected Exit run() throws IOException {
        MessageName message = Converters.valid("MESSAGE", MessageName.parse(text));
        Map<String, Object> json = message.json();
        List<String> lines = new ArrayList<>(List.of(message.line()));
        try (AuthClient client = connect()) {
            client.supportedFields(message.id()).forEach((kind, types) -> {
                String direction = kind.name().toLowerCase(Locale.ROOT);
                json.put(direction, types);
                lines.add(String.format(
                        "  %-10s  %s",
                        direction,
                        types.isEmpty()
                                ? "no optional TLVs"
                                : types.stream()
                                        .map(type -> String.format("0x%02x", type))
                                        .collect(Collectors.joining(" "))));
            });
        }
        report(json, lines.size() == 1 ? List.of(message.line(), "  no TLVs") : lines);
        return Exit.OK;
    }
}
