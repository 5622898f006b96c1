package dev.quintet.cli.admin;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.probe.Reading;
import dev.quintet.service.probe.Readings;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Runs one diagnosis, and follows it to its end. */
@Command(
        name = "diagnose",
        description = {
            "Find out through a phone how its SIM's keys differ from the stored ones.",
            "Each attempt of the phone tries one reading of them. None is accepted, and no SQN moves."
        },
        footer = "  quintet diagnose 001010000000001 --fix")
public final class DiagnoseCommand extends ApiCommand {
    private static final int POLL_MILLIS = 250;

    @Parameters(paramLabel = "IMSI", description = "The subscriber whose phone is refused.")
    private @Nullable Imsi imsi;

    @Option(names = "--fix", description = "Store what was found: the keys that the card accepts, and its SQN.")
    private boolean fix;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For the whole diagnosis. Default: 600.")
    private int timeout = 600;

    @Option(
            names = "--xor",
            negatable = true,
            description = "Also try the algorithm of test USIMs, whose probe gives a part of K away. Default: only for"
                    + " IMSIs that begin with 001.")
    private @Nullable Boolean xor;

    private final AtomicBoolean running = new AtomicBoolean();

    @Override
    protected Exit run() throws IOException, InterruptedException {
        JsonNode started = api.post(
                "/diagnoses",
                Json.MAPPER
                        .createObjectNode()
                        .put("imsi", String.valueOf(imsi))
                        .put("timeout", Converters.within("--timeout", timeout, 1, Readings.MAX_SECONDS))
                        .put("xor", xor));
        String path = "/diagnoses/" + started.path("id").asString();
        running.set(true);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> abandon(path)));
        JsonNode ended;
        try {
            ended = follow(path, started);
        } catch (CommandFailure failure) {
            if (running.get()) {
                throw failure;
            }
            // Ctrl-C has just removed the diagnosis.
            return Exit.FAILED;
        }
        running.set(false);

        JsonNode result = fix && ended.path("fixable").asBoolean() ? api.post(path + "/fix", Map.of()) : ended;
        report(result, () -> print(result));
        if (result.path("state").asString().equals("expired")) {
            return Exit.NO_ANSWER;
        }
        return result.path("fixed").asBoolean() || keysMatch(result) ? Exit.OK : Exit.FAILED;
    }

    private JsonNode follow(String path, JsonNode started) throws IOException, InterruptedException {
        err().println("Diagnosing " + imsi + ", which cannot connect meanwhile. Ctrl-C ends it.");
        if (started.path("exposesKey").asBoolean()) {
            err().println(
                            "The last probe, for the test algorithm xor, gives a part of K away on the air. --no-xor leaves it out.");
        }
        err().println("Ready" + prompt(started.path("tried").asInt(), started));
        JsonNode diagnosis = started;
        int shown = 0;
        while (isRunning(diagnosis)) {
            Thread.sleep(POLL_MILLIS);
            diagnosis = api.get(path);
            JsonNode probes = diagnosis.path("probes");
            for (; shown < probes.size(); shown++) {
                int later = probes.size() - 1 - shown;
                err().println(describe(probes.get(shown))
                        + (later > 0 || isRunning(diagnosis)
                                ? prompt(Math.max(0, diagnosis.path("tried").asInt() - later), diagnosis)
                                : "."));
            }
        }
        return diagnosis;
    }

    private void print(JsonNode result) {
        if (!result.hasNonNull("finding")) {
            TerminalText.paragraph(err(), "", TerminalText.of(result, "explanation"));
            return;
        }
        TerminalText.paragraph(
                out(), "", TerminalText.of(result, "finding") + ": " + TerminalText.of(result, "explanation"));
        if (result.hasNonNull("cardSqn")) {
            out().println("The card's SQN is " + TerminalText.of(result, "cardSqn") + ".");
        }
        if (result.path("fixed").asBoolean()) {
            out().println("Stored. Let the phone connect.");
        } else if (result.path("fixable").asBoolean() && !keysMatch(result)) {
            out().println("Nothing was changed. To store this: quintet diagnose " + imsi + " --fix");
        } else if (fix) {
            out().println("There is nothing to store.");
        }
        if (result.hasNonNull("warning")) {
            TerminalText.paragraph(out(), "", "Warning: " + TerminalText.of(result, "warning"));
        }
    }

    /** After Ctrl-C or an error, the subscriber should not have to wait for the time-out. */
    private void abandon(String path) {
        if (running.getAndSet(false)) {
            try {
                api.delete(path);
                err().println("The diagnosis is ended. Nothing was changed.");
            } catch (IOException | CommandFailure e) {
                // It is gone already, or it expires by itself.
            }
        }
    }

    private static String describe(JsonNode probe) {
        String answer = switch (probe.path("answer").asString()) {
            case "auts" -> "Answered with AUTS";
            case "proof" -> "Accepted";
            case "wrong-proof" -> "Answered wrongly";
            default -> "Refused";
        };
        return answer + ": " + TerminalText.of(probe, "reading");
    }

    private static String prompt(int tried, JsonNode diagnosis) {
        return "; let the phone try again: " + (tried + 1) + " of "
                + diagnosis.path("total").asInt();
    }

    private static boolean isRunning(JsonNode diagnosis) {
        return diagnosis.path("state").asString().equals("running");
    }

    private static boolean keysMatch(JsonNode diagnosis) {
        return diagnosis.path("finding").asString("").equals(Reading.KEYS_MATCH);
    }
}
