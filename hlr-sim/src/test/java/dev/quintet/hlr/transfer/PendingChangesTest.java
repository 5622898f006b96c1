package dev.quintet.hlr.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.TestHlr;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.keyfile.TransportKeys;
import dev.quintet.hlr.subscriber.PendingChanges;
import dev.quintet.service.database.Database;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PendingChangesTest {
    private static final String OTHER_KEY = "0f".repeat(16);

    @Test
    void anImportOfAnySizeChangesItsSubscribersWithoutLockingThemAll() throws Exception {
        int count = 26 * PendingChanges.SLICE;
        Imsi first = new Imsi("001770000000000");
        Imsi last = first.plus(count - 1).orElseThrow();
        assertThat(importRange(first, count, "aa".repeat(16)).counts()).containsEntry("new", count);
        AuthenticationCentre centre = TestHlr.bean(AuthenticationCentre.class);

        CompletableFuture<ImportReport> change;
        try (Connection blocker = TestHlr.bean(Database.class).pool().getConnection();
                Statement statement = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            statement.execute("SELECT FROM hlr.subscriber WHERE imsi = '" + last + "' FOR UPDATE");
            change = CompletableFuture.supplyAsync(() -> importRange(first, count, OTHER_KEY));
            for (int wait = 0; wait < 6000 && !change.isDone() && pending() != PendingChanges.SLICE; wait++) {
                Thread.sleep(10);
            }
            assertThat(pending()).as("all but the blocked slice is committed").isEqualTo(PendingChanges.SLICE);
            assertThat(centre.request(new VectorRequest(first, 1, false, Optional.empty(), Domain.WLAN, false))
                            .join())
                    .isInstanceOf(VectorResult.Vectors.class);
            blocker.rollback();
        }

        assertThat(change.join().counts()).containsEntry("changed", count);
        assertThat(importRange(first, count, OTHER_KEY).counts()).containsEntry("unchanged", count);
        assertThat(TestHlr.sql()
                        .queryForObject(
                                "SELECT count(*) FROM hlr.withdrawal, unnest(imsis) AS imsi WHERE reason = 'REKEYED' AND imsi LIKE '00177%'",
                                Integer.class))
                .isEqualTo(count);
    }

    @Test
    void whatAnHlrLeftUnfinishedIsFinished() throws SQLException {
        Imsi imsi = TestHlr.add(Map.of("label", "before", "sqn", "40"));
        TestHlr.sql()
                .update("INSERT INTO hlr.pending_change (imsi, label, sqn) VALUES (?, 'after', 32)", imsi.digits());

        PendingChanges.finish(TestHlr.bean(Database.class));
        assertThat(TestHlr.show(imsi).path("label").asString()).isEqualTo("after");
        assertThat(TestHlr.show(imsi).path("sqn").asString()).isEqualTo("000000000040");
        assertThat(pending()).isZero();
    }

    @Test
    void aLaterEditIsNotUndone() throws SQLException {
        Imsi imsi = TestHlr.add(Map.of("label", "before"));
        TestHlr.sql()
                .update(
                        "INSERT INTO hlr.pending_change (imsi, label, barred) VALUES (?, 'after', false)",
                        imsi.digits());

        TestHlr.update(imsi, Map.of("barred", true));
        PendingChanges.finish(TestHlr.bean(Database.class));

        assertThat(TestHlr.show(imsi).path("barred").asBoolean()).isTrue();
        assertThat(TestHlr.show(imsi).path("label").asString()).isEqualTo("after");
    }

    private static int pending() {
        return TestHlr.sql().queryForObject("SELECT count(*) FROM hlr.pending_change", Integer.class);
    }

    private static ImportReport importRange(Imsi first, int count, String key) {
        String file = IntStream.range(0, count)
                .mapToObj(at -> first.plus(at).orElseThrow() + "," + key + "," + key + "\n")
                .collect(Collectors.joining("", "imsi,k,opc\n", ""));
        try {
            return new Importer(
                            TestHlr.bean(Database.class), TestHlr.bean(SealedCredentials.class), Randomness.secure())
                    .run(
                            new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)),
                            new ReadOptions(
                                    Optional.empty(), Optional.empty(), TransportKeys.NONE, Optional.empty(), false),
                            true,
                            false);
        } catch (IOException | SQLException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
