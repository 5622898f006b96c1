package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.e2e.rig.Auditor;
import dev.quintet.e2e.rig.Balancer;
import dev.quintet.e2e.rig.Cluster;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.SmallDisk;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.e2e.rig.Traffic;
import dev.quintet.peer.nas.Verdict;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** One fault after another, under load. After each the cluster must recover, with every promise kept. */
class FaultsIT {
    private static final int STREAK = 50;
    private static Cluster cluster;
    private static Traffic traffic;
    private static Auditor auditor;

    private int earlierFailures;

    @BeforeAll
    static void start() {
        cluster = new Cluster();
        cluster.start();
        traffic = Traffic.provision(cluster.hlr, 60)
                .start(cluster.radius.address().getPort(), Duration.ofSeconds(15));
        auditor = new Auditor(cluster);
        awaitRecovery();
    }

    @AfterAll
    static void stop() throws IOException {
        try (Cluster closedLast = cluster;
                Auditor closedFirst = auditor) {
            if (traffic != null) {
                traffic.stop();
            }
        }
    }

    @BeforeEach
    void countFailures() {
        earlierFailures = traffic.failures().size();
    }

    @AfterEach
    void itRecoversAndHasKeptItsWord(TestInfo test) {
        long start = System.nanoTime();
        awaitRecovery();
        System.out.printf(
                "%s: %d failed; recovered in %d ms%n",
                test.getDisplayName(), failures().size(), (System.nanoTime() - start) / 1_000_000);
        auditor.audit();
        assertThat(traffic.sqns()).isNotEmpty().doesNotHaveDuplicates();
    }

    @Test
    void aServerIsKilled() {
        Service server = cluster.servers.get(1);
        server.program().kill();
        cluster.withdraw(server);
        traffic.awaitAccepts(STREAK);
        server.start();
        cluster.admit(server);
        assertFewFailures();
    }

    @Test
    void theServersAreRestartedInTurn() {
        for (Service server : cluster.servers) {
            server.program().handle().destroy();
            // A balancer hears of it late.
            Scratch.await(
                    () -> "the server to drain",
                    () -> !server.program().handle().isAlive()
                            || server.program().output().contains("this server is stopping"));
            cluster.withdraw(server);
            server.program().finish();
            server.start();
            cluster.admit(server);
        }
        assertFewFailures();
    }

    @Test
    void theHlrIsKilled() {
        cluster.hlr.program().kill();
        awaitFailures();
        cluster.hlr.start();
    }

    @Test
    void theHlrStalls() {
        signalHlr("STOP");
        try {
            awaitFailures();
        } finally {
            signalHlr("CONT");
        }
    }

    @Test
    void postgresIsKilled() {
        ProcessHandle postmaster = cluster.postmaster();
        List<ProcessHandle> backends = postmaster.descendants().toList();
        postmaster.destroyForcibly();
        backends.forEach(ProcessHandle::destroyForcibly);
        awaitFailures();
    }

    @Test
    void packetsAreLostDuplicatedAndReordered() {
        List<Balancer> paths = List.of(cluster.radius, cluster.accounting);
        paths.forEach(path -> path.setUnreliable(true));
        try {
            traffic.awaitAccepts(80);
            Scratch.await(() -> "losses", () -> cluster.radius.lost() >= 10);
        } finally {
            paths.forEach(path -> path.setUnreliable(false));
        }
        assertFewFailures();
    }

    /** First tables cannot grow. Then the write-ahead log cannot, which PostgreSQL does not survive. */
    @Test
    void theDiskFills() throws SQLException {
        Tools.need(cluster.disk.canBeFilled(), "mounting a tmpfs needs root with CAP_SYS_ADMIN");
        ProcessHandle postmaster = cluster.postmaster();
        try (Connection connection = cluster.connect()) {
            Scratch.await(() -> "a table that cannot grow", () -> {
                cluster.disk.fill();
                return cluster.servers.stream()
                        .anyMatch(server -> server.program().output().contains("No space left"));
            });
            // Segments that were recycled are used first. Each has at least 1 MB.
            assertThatThrownBy(() -> {
                        for (int segment = 0; segment < SmallDisk.MEGABYTES; segment++) {
                            connection
                                    .createStatement()
                                    .execute("SELECT pg_logical_emit_message(true, 'fill', ''), pg_switch_wal()");
                        }
                    })
                    .isInstanceOf(SQLException.class);
            Scratch.await(() -> "PostgreSQL to give up", () -> {
                cluster.disk.fill();
                return !postmaster.isAlive();
            });
            awaitFailures();
        } finally {
            cluster.disk.free();
        }
    }

    private List<Verdict> failures() {
        return traffic.failures().stream().skip(earlierFailures).toList();
    }

    /** None is due, but a busy machine may time out whatever is in flight. */
    private void assertFewFailures() {
        assertThat(failures()).hasSizeLessThanOrEqualTo(Traffic.IN_FLIGHT);
    }

    private void awaitFailures() {
        Scratch.await(() -> "the fault to show", () -> !failures().isEmpty());
    }

    /** Accepts with no failure among them, which takes both servers. */
    private static void awaitRecovery() {
        Scratch.await(
                () -> "recovery, after:\n" + cluster.servers.get(0).program().output(), () -> {
                    int failures = traffic.failures().size();
                    return traffic.awaitAccepts(STREAK).failures().size() == failures;
                });
    }

    private static void signalHlr(String signal) {
        Program.run(
                        "sh",
                        "-c",
                        "kill -" + signal + " " + cluster.hlr.program().handle().pid())
                .expect(0);
    }
}
