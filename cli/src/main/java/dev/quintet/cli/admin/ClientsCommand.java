package dev.quintet.cli.admin;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.server.radius.client.Client;
import dev.quintet.wire.net.Cidr;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** The RADIUS client commands. */
@Command(
        name = "clients",
        description = "List, add and remove RADIUS clients, with no restart.",
        footer = "  quintet clients list",
        subcommands = {ClientsCommand.Listing.class, ClientsCommand.Add.class, ClientsCommand.Remove.class})
public final class ClientsCommand {
    private static final String PATH = "/clients";

    @Command(name = "list", description = "List the clients, without their secrets.", footer = "  quintet clients list")
    static final class Listing extends ApiCommand {
        private static final String ROW = "%-20s  %-24s  %-8s  %s%n";

        @Override
        protected Exit run() throws IOException {
            JsonNode page = api.get(PATH);
            return report(page, () -> {
                out().printf(ROW, "NAME", "ADDRESS", "COA PORT", "FROM");
                page.path("items")
                        .forEach(item -> out().printf(
                                        ROW,
                                        TerminalText.of(item, "name"),
                                        TerminalText.of(item, "address"),
                                        TerminalText.of(item, "coaPort"),
                                        TerminalText.of(item, "source")));
            });
        }
    }

    @Command(
            name = "add",
            description = "Add a client, or replace one that was added before.",
            footer = "  quintet clients add office --address 192.0.2.0/24 --secret \"$(openssl rand -hex 16)\"")
    static final class Add extends ApiCommand {
        @Parameters(paramLabel = "NAME", description = "What the history and the policy call it.")
        private String name = "";

        @Option(names = "--address", required = true, paramLabel = "CIDR", description = "Its IP address, or a range.")
        private String address = "";

        @Option(names = "--secret", required = true, paramLabel = "S", description = "Its shared secret.")
        private String secret = "";

        @Option(
                names = "--coa-port",
                paramLabel = "N",
                description = "Where it takes Disconnect and CoA. Default: ${DEFAULT-VALUE}.")
        private int coaPort = Client.COA_PORT;

        @Override
        protected Exit run() throws IOException {
            JsonNode added = api.put(path(name), Map.of("address", address, "secret", secret, "coaPort", coaPort));
            boolean listensOnLoopback = api.get("/status")
                    .path("radius")
                    .valueStream()
                    .allMatch(bound -> bound.asString().matches("(127\\.|\\[::1]).*"));
            if (listensOnLoopback
                    && !Converters.valid("--address", Cidr.parse(address)).isLoopback()) {
                err().println(
                                "The server listens on loopback only. To be reached, it needs --quintet.radius.addresses=0.0.0.0.");
            }
            return report(added, () -> {
                JsonNode replaced = added.path("replaced");
                if (replaced.isObject()) {
                    out().println("Replaced the client " + name + ", which was at "
                            + TerminalText.of(replaced, "address")
                            + " with CoA port " + TerminalText.of(replaced, "coaPort") + ". "
                            + (replaced.path("secretChanged").asBoolean()
                                    ? "Its old secret no longer works."
                                    : "Its secret is the same."));
                }
                out().println("The client " + name + " is at " + address + ", with that secret.");
            });
        }
    }

    @Command(
            name = "remove",
            description = "Remove a client that was added.",
            footer = "  quintet clients remove office")
    static final class Remove extends ApiCommand {
        @Parameters(paramLabel = "NAME", description = "The client.")
        private String name = "";

        @Override
        protected Exit run() throws IOException {
            api.delete(path(name));
            return report(Map.of("removed", name), () -> out().println("Removed the client " + name + "."));
        }
    }

    private static String path(String name) {
        return PATH + "/" + Converters.valid("NAME", Client.parseName(name));
    }
}
