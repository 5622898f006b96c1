package dev.quintet.cli.api;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.Leaf;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** The subscriber commands. */
@Command(
        name = "subscribers",
        description = "Add, list, show and remove the HLR's subscribers.",
        footer = "  quintet subscribers list",
        subcommands = {
            SubscribersCommand.Add.class,
            SubscribersCommand.Listing.class,
            SubscribersCommand.Show.class,
            SubscribersCommand.Remove.class
        })
public final class SubscribersCommand {
    private static final String PATH = "/subscribers";

    private abstract static class Call extends Leaf {
        @Mixin
        final ApiClient api = new ApiClient();

        @Option(names = "--json", description = "Report as JSON.")
        boolean json;

        Exit report(Object value, Runnable asText) {
            if (json) {
                Json.print(out(), value);
            } else {
                asText.run();
            }
            return Exit.OK;
        }

        void table(Iterable<JsonNode> subscribers) {
            row("IMSI", "ALGORITHM", "AMF", "SQN");
            subscribers.forEach(item -> row(
                    item.path("imsi").asString(),
                    item.path("algorithm").asString(),
                    item.path("amf").asString(),
                    item.path("sqn").asString()));
        }

        private void row(String imsi, String algorithm, String amf, String sqn) {
            out().printf("%-15s  %-9s  %-4s  %s%n", imsi, algorithm, amf, sqn);
        }
    }

    @Command(
            name = "add",
            description = "Add a subscriber, or a range that shares one key.",
            footer = {
                "  quintet subscribers add --imsi 001010000000101 --count 100 \\",
                "    --k 000102030405060708090a0b0c0d0e0f --opc 101112131415161718191a1b1c1d1e1f"
            })
    static final class Add extends Call {
        @Mixin
        private final SubscriberOptions subscriber = new SubscriberOptions();

        @Option(names = "--amf", paramLabel = "HEX", description = "Default: ${DEFAULT-VALUE}.")
        private Amf amf = Amf.DEFAULT;

        @Option(
                names = "--count",
                paramLabel = "N",
                description = "How many consecutive IMSIs, up to 1000000. Default: ${DEFAULT-VALUE}.")
        private int count = 1;

        @Override
        protected Exit run() throws IOException {
            Imsi imsi = subscriber.imsi();
            Milenage keys = subscriber.keys();
            JsonNode added = api.post(
                    PATH,
                    Map.of(
                            "imsi",
                            imsi.digits(),
                            "k",
                            keys.k().reveal().hex(),
                            "opc",
                            keys.opc().reveal().hex(),
                            "amf",
                            amf.toString(),
                            "sqn",
                            subscriber.sqn().toString(),
                            "count",
                            count));
            return report(
                    added,
                    () -> out().println(
                                    count == 1
                                            ? "Added " + imsi + "."
                                            : "Added " + count + " subscribers, " + imsi + " to "
                                                    + added.path("last").asString() + "."));
        }
    }

    @Command(
            name = "list",
            description = "List subscribers by IMSI, without their keys.",
            footer = "  quintet subscribers list --after 001010000000005")
    static final class Listing extends Call {
        @Option(names = "--limit", paramLabel = "N", description = "How many, up to 1000. Default: ${DEFAULT-VALUE}.")
        private int limit = 1000;

        @Option(names = "--after", paramLabel = "I", description = "Begin after this IMSI.")
        private @Nullable Imsi after;

        @Override
        protected Exit run() throws IOException {
            JsonNode page = api.get(PATH + "?limit=" + limit + (after == null ? "" : "&after=" + after));
            return report(page, () -> {
                table(page.path("items"));
                if (page.path("next").isString()) {
                    err().println("There are more. Go on with --after "
                            + page.path("next").asString() + ".");
                }
            });
        }
    }

    @Command(
            name = "show",
            description = "Show a subscriber, without its keys.",
            footer = "  quintet subscribers show 001010000000001")
    static final class Show extends Call {
        @Parameters(paramLabel = "IMSI", description = "The subscriber.")
        private @Nullable Imsi imsi;

        @Override
        protected Exit run() throws IOException {
            JsonNode subscriber = api.get(PATH + "/" + imsi);
            return report(subscriber, () -> table(List.of(subscriber)));
        }
    }

    @Command(
            name = "remove",
            description = "Remove a subscriber.",
            footer = "  quintet subscribers remove 001010000000010")
    static final class Remove extends Call {
        @Parameters(paramLabel = "IMSI", description = "The subscriber.")
        private @Nullable Imsi imsi;

        @Override
        protected Exit run() throws IOException {
            api.delete(PATH + "/" + imsi);
            return report(Map.of("removed", String.valueOf(imsi)), () -> out().println("Removed " + imsi + "."));
        }
    }
}
