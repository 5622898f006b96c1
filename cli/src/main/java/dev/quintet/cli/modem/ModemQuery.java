package dev.quintet.cli.modem;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Json;
import dev.quintet.peer.qmi.host.AuthClient;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that asks a modem something and reports the answer. */
abstract class ModemQuery extends BaseCommand {
    @Mixin
    private final ModemOptions modem = new ModemOptions();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for each answer. Default: ${DEFAULT-VALUE}.")
    private int timeout = 6;

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    final AuthClient connect() throws IOException {
        return modem.open(Duration.ofSeconds(Converters.within("--timeout", timeout, 1, 600)));
    }

    final void report(Map<String, ?> asJson, List<String> asText) {
        if (json) {
            Json.print(out(), asJson);
        } else {
            asText.forEach(out()::println);
        }
    }
}
