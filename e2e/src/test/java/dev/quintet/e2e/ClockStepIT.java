package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Radclient;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A lab and its PostgreSQL under libfaketime, whose clock is a day ahead and is then put right. */
class ClockStepIT {
    @Test
    void theLabGoesOnAsBefore() throws IOException {
        Path offset = Scratch.file("offset", "+1d");
        Map<String, String> faked = Map.of(
                "LD_PRELOAD", library(),
                "FAKETIME_TIMESTAMP_FILE", offset.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0");
        try (Service lab = Service.startWith(faked, "lab", "--quintet.history.traces-per-second=1")) {
            History history = new History(lab);
            EmbeddedDatabase database = new EmbeddedDatabase(lab);
            String imsi = lab.newSubscriber();
            Cli.authenticate(lab.radius(), "aka", Cli.keys(imsi));
            Radclient.send(lab.acctPort, "acct", "Acct-Status-Type = Accounting-On");
            Radclient.send(lab.acctPort, "acct", "Acct-Status-Type = Start, Acct-Session-Id = before");
            assertThat(time(history.authentication(imsi, 1)))
                    .isAfter(Instant.now().plus(Duration.ofHours(23)));

            Files.writeString(offset, "+0");
            Scratch.await(
                    () -> "the lab to see the step",
                    () -> time(history.get("/activity").at("/items/0")).isBefore(Instant.now()));

            String later = lab.newSubscriber();
            Cli.authenticate(lab.radius(), "aka", Cli.keys(later));
            JsonNode entry = history.authentication(later, 1);
            assertThat(time(entry)).isBefore(Instant.now());
            assertThat(entry.has("trace")).isTrue();
            assertThat(history.get("/authentications").path("items").findValuesAsString("imsi"))
                    .containsExactly(later, imsi);
            history.await("/activity", 1, step -> step.path("accepts").asInt() == 1);

            Radclient.send(lab.acctPort, "acct", "Acct-Status-Type = Accounting-On");
            assertThat(database.ask("SELECT terminate_cause FROM aaa.session")).isEqualTo("Accounting-On");

            Scratch.await(
                    () -> "the sign-in link to have its usual life",
                    () -> database.ask("SELECT expires - now() BETWEEN '20 min' AND '30 min' FROM aaa.console_ticket")
                            .equals("t"));

            // More than the log takes in one period.
            Cli.authenticate(lab.radius(), "aka", Cli.keys(later), "--reauth", 25);
            Scratch.await(() -> "the log to go on", () -> {
                String last = lab.newSubscriber();
                Cli.authenticate(lab.radius(), "aka", Cli.keys(last));
                return lab.program().output().contains(last);
            });
        }
    }

    private static Instant time(JsonNode item) {
        return Instant.parse(item.path("time").asString());
    }

    private static String library() {
        Optional<String> found = Stream.of("x86_64", "aarch64")
                .map(machine -> "/usr/lib/" + machine + "-linux-gnu/faketime/libfaketimeMT.so.1")
                .filter(file -> Files.exists(Path.of(file)))
                .findFirst();
        Tools.need(found.isPresent(), "libfaketime is not installed (Debian: libfaketime)");
        return found.orElseThrow();
    }
}
