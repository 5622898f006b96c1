package dev.quintet.cli.admin;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** The scenario commands. */
@Command(
        name = "scenario",
        description = "Make the server misbehave on purpose, to test a phone or a supplicant.",
        footer = "  quintet scenario set 001010000000001 bad-mac --times 1",
        subcommands = {
            ScenarioCommand.Faults.class,
            ScenarioCommand.Setting.class,
            ScenarioCommand.Listing.class,
            ScenarioCommand.Clear.class
        })
public final class ScenarioCommand {
    private static final String PATH = "/scenarios";

    @Command(name = "faults", description = "List the faults.", footer = "  quintet scenario faults")
    static final class Faults extends ApiCommand {
        @Override
        protected Exit run() throws IOException {
            JsonNode faults = api.get("/faults");
            return report(
                    faults,
                    () -> faults.path("items")
                            .forEach(fault -> out().printf(
                                            "%-20s %s%n",
                                            TerminalText.of(fault, "fault"), TerminalText.of(fault, "description"))));
        }
    }

    @Command(
            name = "set",
            description = "Set a fault for an IMSI or a prefix, in place of any that it has.",
            footer = {
                "  quintet scenario set 001010000000001 stale-sqn --times 1",
                "  quintet scenario set 00101 notification --code 1031"
            })
    static final class Setting extends ApiCommand {
        @Parameters(index = "0", paramLabel = "IMSI", description = "An IMSI, or the digits that IMSIs begin with.")
        private String imsi = "";

        @Parameters(index = "1", paramLabel = "FAULT", description = "One from 'quintet scenario faults'.")
        private String fault = "";

        @Option(
                names = "--times",
                paramLabel = "N",
                description = "For the next N conversations. Default: until cleared.")
        private @Nullable Integer times;

        @Option(names = "--code", paramLabel = "N", description = "notification: the code. Default: a general failure.")
        private @Nullable Integer code;

        @Option(
                names = "--phase",
                paramLabel = "WHEN",
                description = "notification: before or after authentication. Default: as the code says.")
        private @Nullable String phase;

        @Option(names = "--skippable", description = "unknown-attribute: make it one that a peer must ignore.")
        private @Nullable Boolean skippable;

        @Option(names = "--millis", paramLabel = "N", description = "delay: how long. Default: 3000.")
        private @Nullable Integer millis;

        @Override
        protected Exit run() throws IOException {
            JsonNode set = api.put(
                    path(imsi),
                    Json.MAPPER
                            .createObjectNode()
                            .put("fault", fault)
                            .put("times", times)
                            .put("code", code)
                            .put("phase", phase)
                            .put("skippable", skippable)
                            .put("millis", millis));
            String span = times == null
                    ? "until it is cleared"
                    : times == 1 ? "for the next conversation" : "for the next " + times + " conversations";
            return report(
                    set,
                    () -> out().println("Set " + TerminalText.of(set, "fault") + " for " + TerminalText.of(set, "imsi")
                            + ", " + span + ". 'quintet trace last' will show what the peer did."));
        }
    }

    @Command(name = "list", description = "List the scenarios in force.", footer = "  quintet scenario list")
    static final class Listing extends ApiCommand {
        private static final String ROW = "%-15s  %-19s  %-13s  %s";

        @Override
        protected Exit run() throws IOException {
            JsonNode page = api.get(PATH);
            return report(page, () -> {
                out().println(
                                page.path("items").isEmpty()
                                        ? "No scenario is in force."
                                        : ROW.formatted("IMSI", "FAULT", "LEFT", "DETAILS"));
                page.path("items")
                        .forEach(item -> out().println(ROW.formatted(
                                        TerminalText.of(item, "imsi"),
                                        TerminalText.of(item, "fault"),
                                        item.path("times").asString("until cleared"),
                                        Stream.of("code", "phase", "skippable", "millis")
                                                .filter(item::has)
                                                .map(field -> field + "=" + TerminalText.of(item, field))
                                                .collect(Collectors.joining(" ")))
                                .stripTrailing()));
            });
        }
    }

    @Command(
            name = "clear",
            description = "Clear a scenario, or all.",
            footer = {"  quintet scenario clear 001010000000001", "  quintet scenario clear --all"})
    static final class Clear extends ApiCommand {
        @Parameters(arity = "0..1", paramLabel = "IMSI", description = "The IMSI or prefix that it was set for.")
        private @Nullable String imsi;

        @Option(names = "--all", description = "Clear every scenario.")
        private boolean all;

        @Override
        protected Exit run() throws IOException {
            if (all == (imsi != null)) {
                throw Exit.BAD_INPUT.because("Give either an IMSI or --all.");
            }
            api.delete(imsi == null ? PATH : path(imsi));
            String cleared = imsi == null ? "all" : imsi;
            return report(Map.of("cleared", cleared), () -> out().println("Cleared " + cleared + "."));
        }
    }

    private static String path(String imsi) {
        if (!imsi.matches("[0-9]+\\*?")) {
            throw Exit.BAD_INPUT.because("IMSI must be decimal digits.");
        }
        return PATH + "/" + imsi;
    }
}
