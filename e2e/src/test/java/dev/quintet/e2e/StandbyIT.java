package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Postgres;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A lab whose URL names a primary and its streaming standby. */
class StandbyIT {
    @Test
    void theLabIsReadyExactlyWhileOneOfItsHostsTakesWrites() {
        try (Postgres primary = Postgres.create();
                Postgres standby = primary.standby().start()) {
            var settings = primary.settings(standby.host() + "," + primary.host() + "/postgres");
            assertThat(Cli.run("hlr", "--http-port", 0, "--gsup-port", 0, settings)
                            .expect(3)
                            .err())
                    .hasLineCount(1)
                    .contains("no host accepts writes");
            primary.start();
            try (Service lab = Service.start("lab", settings)) {
                String imsi = lab.newSubscriber();
                awaitService(lab, imsi);

                primary.close();
                awaitReadiness(lab, 503);
                primary.start();
                awaitService(lab, imsi);

                primary.whileFrozen(() -> {
                    for (int probe = 0; probe < 3; probe++) {
                        long start = System.nanoTime();
                        assertThat(probe(lab, "readiness")).isEqualTo(503);
                        // It waits 1.5 s for the database. The rest is for a busy machine.
                        assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofSeconds(4));
                    }
                    assertThat(probe(lab, "liveness")).isEqualTo(200);
                });
                awaitService(lab, imsi);

                // Open sessions turn read-only too, as when an operator fences the primary.
                primary.ask("postgres", "ALTER SYSTEM SET default_transaction_read_only = on");
                primary.ask("postgres", "SELECT pg_reload_conf()");
                awaitReadiness(lab, 503);
                String written = primary.ask("postgres", "SELECT pg_current_wal_flush_lsn()");
                Scratch.await(
                        () -> "the standby to catch up",
                        () -> standby.ask("postgres", "SELECT pg_last_wal_replay_lsn() >= '" + written + "'")
                                .equals("t"));
                assertThat(standby.ask("postgres", "SELECT pg_promote()")).isEqualTo("t");
                awaitService(lab, imsi);
                Scratch.await(
                        () -> "the lab's lock against restores to follow",
                        () -> standby.ask("postgres", "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'")
                                .equals("1"));
                Scratch.await(
                        () -> "the API to write to the new primary",
                        () -> lab.call("DELETE", "/api/v1/subscribers/" + imsi, "")
                                        .statusCode()
                                == 204);
            }
        }
    }

    private static void awaitService(Service lab, String imsi) {
        awaitReadiness(lab, 200);
        Scratch.await(
                () -> "an accept, after:\n" + lab.program().output(),
                () -> Cli.run(
                                        "peer",
                                        "--server",
                                        lab.radius(),
                                        "--secret",
                                        Cli.SECRET,
                                        "--method",
                                        "aka",
                                        Cli.keys(imsi))
                                .exit()
                        == 0);
    }

    private static void awaitReadiness(Service lab, int status) {
        Scratch.await(
                () -> "readiness " + status + ", after:\n" + lab.program().output(),
                () -> probe(lab, "readiness") == status);
    }

    private static int probe(Service lab, String name) {
        return lab.call("GET", "/actuator/health/" + name, "", "none").statusCode();
    }
}
