package dev.quintet.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.cli.common.Exit;
import dev.quintet.core.sim.Imsi;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** The accounting session commands. */
@Command(
        name = "sessions",
        description = "List sessions from accounting, and ask their NAS to end or change one.",
        footer = "  quintet sessions list",
        subcommands = {SessionsCommand.Listing.class, SessionsCommand.Disconnect.class, SessionsCommand.Change.class})
public final class SessionsCommand {
    private static final String PATH = "/sessions";

    @Command(
            name = "list",
            description = "List sessions, newest first.",
            footer = "  quintet sessions list --imsi 001010000000001 --state all")
    static final class Listing extends ApiCommand {
        private static final String ROW = "%-7s  %-15s  %-17s  %-15s  %-19s  %7s  %12s  %12s  %s%n";

        @Option(names = "--imsi", paramLabel = "I", description = "Only this subscriber's.")
        private @Nullable Imsi imsi;

        @Option(names = "--state", paramLabel = "S", description = "live, ended or all. Default: ${DEFAULT-VALUE}.")
        private String state = "live";

        @Option(names = "--after", paramLabel = "ID", description = "Go on from this session to older ones.")
        private long after = Long.MAX_VALUE;

        @Option(names = "--limit", paramLabel = "N", description = "How many, up to 1000. Default: ${DEFAULT-VALUE}.")
        private int limit = 100;

        @Override
        protected Exit run() throws IOException {
            JsonNode page = api.get(PATH + "?limit=" + limit + "&state=" + URLEncoder.encode(state, UTF_8)
                    + (imsi == null ? "" : "&imsi=" + imsi) + (after == Long.MAX_VALUE ? "" : "&after=" + after));
            return report(page, () -> {
                if (page.path("items").isEmpty()) {
                    out().println(
                                    state.equals("live") && imsi == null
                                            ? "No session is live. --state all lists the ended ones too."
                                            : "No session matches.");
                    return;
                }
                out().printf(
                                ROW,
                                "ID",
                                "IMSI",
                                "STATION",
                                "NAS",
                                "STARTED",
                                "SECONDS",
                                "BYTES IN",
                                "BYTES OUT",
                                "STATE");
                page.path("items")
                        .forEach(item -> out().printf(
                                        ROW,
                                        TerminalText.of(item, "id"),
                                        TerminalText.of(item, "imsi"),
                                        TerminalText.of(item, "station"),
                                        TerminalText.of(item, "nas"),
                                        TerminalText.time(item, "started"),
                                        TerminalText.of(item, "seconds"),
                                        TerminalText.of(item, "inputOctets"),
                                        TerminalText.of(item, "outputOctets"),
                                        TerminalText.of(item, "state")
                                                + (item.has("terminateCause")
                                                        ? " (" + TerminalText.of(item, "terminateCause") + ")"
                                                        : "")));
                if (page.path("next").isString()) {
                    err().println("There are more. Go on with --after " + TerminalText.of(page, "next") + ".");
                }
            });
        }
    }

    private abstract static class Ask extends ApiCommand {
        @Parameters(index = "0", paramLabel = "ID", description = "A session from 'quintet sessions list'.")
        private String id = "";

        @Option(
                names = "--add",
                paramLabel = "NAME=VALUE",
                description = "Send this too, in place of the session's own. May be repeated.")
        private List<String> add = new ArrayList<>();

        @Option(
                names = "--omit",
                paramLabel = "NAME",
                split = ",",
                description = "Leave this attribute of the session out. May be repeated.")
        private List<String> omit = new ArrayList<>();

        Exit ask(String action, Map<String, List<String>> fields) throws IOException {
            if (!id.matches("[0-9]+")) {
                throw Exit.BAD_INPUT.because("ID must be a number from the first column of 'quintet sessions list'.");
            }
            Map<String, List<String>> body = new HashMap<>(fields);
            body.putAll(Map.of("add", add, "omit", omit));
            body.values().removeIf(List::isEmpty);
            JsonNode answer = api.post(PATH + "/" + id + "/" + action, body);
            boolean acknowledged = TerminalText.of(answer, "result").equals("ack");
            report(answer, () -> {
                TerminalText.paragraph(out(), "", TerminalText.of(answer, "explanation"));
                if (!acknowledged) {
                    printAttempts(answer.path("attempts"));
                }
            });
            return acknowledged ? Exit.OK : Exit.FAILED;
        }

        private void printAttempts(JsonNode attempts) {
            for (int i = 0; i < attempts.size(); i++) {
                JsonNode attempt = attempts.get(i);
                out().printf(
                                "%nAttempt %d: %s%s%n",
                                i + 1,
                                TerminalText.of(attempt, "result"),
                                attempt.has("errorCause") ? " " + TerminalText.of(attempt, "errorCause") : "");
                attempt.path("attributes").forEach(line -> out().println("    " + line.asString()));
            }
            out().printf("%n--add NAME=VALUE and --omit NAME change what is sent.%n");
        }
    }

    @Command(
            name = "disconnect",
            description = "Send a Disconnect-Request to a session's NAS.",
            footer = {
                "  quintet sessions disconnect 1",
                "  quintet sessions disconnect 1 --add Service-Type=Login-User --omit User-Name"
            })
    static final class Disconnect extends Ask {
        @Override
        protected Exit run() throws IOException {
            return ask("disconnect", Map.of());
        }
    }

    @Command(
            name = "coa",
            description = "Send a CoA-Request to a session's NAS.",
            footer = "  quintet sessions coa 1 Session-Timeout=60 Filter-Id=guests")
    static final class Change extends Ask {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "NAME=VALUE", description = "What to change.")
        private List<String> attributes = new ArrayList<>();

        @Override
        protected Exit run() throws IOException {
            return ask("coa", Map.of("attributes", attributes));
        }
    }
}
