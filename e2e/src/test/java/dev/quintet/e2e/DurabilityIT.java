package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.EmbeddedDatabase;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Traffic;
import java.nio.file.Files;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What survives kill -9, of the lab and of its database. */
class DurabilityIT {
    private static final int SUBSCRIBERS = 60;

    @Test
    void killedUnderLoadItRepeatsNoSqnAndKeepsEveryConfirmedIdentity() {
        try (Service lab = Service.start("lab")) {
            Traffic traffic = Traffic.provision(lab, SUBSCRIBERS);
            traffic.start(lab).awaitAccepts(600);
            ProcessHandle postgres = new EmbeddedDatabase(lab).postmaster();
            List<ProcessHandle> backends = postgres.descendants().toList();
            postgres.destroyForcibly();
            lab.program().kill();
            backends.forEach(ProcessHandle::destroyForcibly);
            traffic.stop();

            lab.start();
            int resumed = 0;
            for (Phone phone : traffic.phonesWithTheirLastAccept()) {
                // A conservative peer never shows its IMSI, so it passes only on what the server has kept.
                phone.settings = phone.settings.withConservativePolicy(true);
                resumed += phone.accepted(lab).isFast() ? 1 : 0;
            }
            assertThat(resumed)
                    .as("all but those that were in mid-conversation")
                    .isGreaterThanOrEqualTo(traffic.phonesWithTheirLastAccept().size() - 2 * Traffic.IN_FLIGHT);

            traffic.start(lab).awaitAccepts(400).stop();
            assertThat(traffic.sqns()).hasSizeGreaterThan(300).doesNotHaveDuplicates();

            theDatabaseComesBackUnaided(lab);
            aSecondLabIsToldOfTheFolder(lab);
            itsDatabaseStopsWithAKilledLab(lab);
        }
    }

    private static void theDatabaseComesBackUnaided(Service lab) {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        new EmbeddedDatabase(lab).postmaster().destroyForcibly();
        lab.program().awaitOutput("Starting it again");
        Scratch.await(
                () -> "an accept, after:\n" + lab.program().output(),
                () -> phone.authenticate(lab).isAccepted());
        assertThat(
                        new EmbeddedDatabase(lab)
                                .ask(
                                        "SELECT current_setting('fsync') || current_setting('synchronous_commit') || current_setting('listen_addresses')"))
                .isEqualTo("onon127.0.0.1");
        assertThatThrownBy(() -> DriverManager.getConnection(new EmbeddedDatabase(lab).url(), "quintet", "guess"))
                .hasMessageContaining("password authentication failed");
    }

    private static void aSecondLabIsToldOfTheFolder(Service lab) {
        assertThat(Cli.run("lab", "--data", lab.data, "--http-port", 0)
                        .expect(2)
                        .err()
                        .lines())
                .singleElement()
                .asString()
                .startsWith("Another Quintet is using the data folder");
    }

    private static void itsDatabaseStopsWithAKilledLab(Service lab) {
        lab.program().kill();
        Scratch.await(() -> "PostgreSQL to stop", () -> Files.notExists(lab.data.resolve("postgres/postmaster.pid")));
    }
}
