package dev.quintet.hlr.status;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.TestHlr;
import dev.quintet.service.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CancellationsTest {
    private final BlockingQueue<Cancellation> heard = new LinkedBlockingQueue<>();
    private Cancellations otherHlr;

    @BeforeEach
    void listen() throws SQLException {
        otherHlr = new Cancellations(TestHlr.bean(Database.class));
        otherHlr.subscribe(heard::add);
    }

    @AfterEach
    void close() throws SQLException {
        otherHlr.close();
    }

    @Test
    void anotherHlrHearsOfWhatTakesAccessAwayAndOfNothingElse() throws InterruptedException {
        Imsi imsi = TestHlr.add(Map.of());
        TestHlr.update(imsi, Map.of("label", "x", "sqn", "20"));
        TestHlr.update(imsi, Credentials.of(TestHlr.KEYS).fields());
        TestHlr.call("PATCH", TestHlr.SUBSCRIBERS + "/" + imsi, Map.of("barred", true, "k", "short"))
                .expect(400);
        TestHlr.update(imsi, Map.of("non3gppAccess", false));
        TestHlr.update(imsi, Map.of("barred", true));
        TestHlr.update(imsi, Map.of("barred", false));
        TestHlr.update(imsi, Map.of("opc", "00".repeat(16)));
        TestHlr.call("DELETE", TestHlr.SUBSCRIBERS + "/" + imsi, "").expect(204);

        for (Cancellation.Reason reason : List.of(
                Cancellation.Reason.NO_NON_3GPP_ACCESS,
                Cancellation.Reason.BARRED,
                Cancellation.Reason.REKEYED,
                Cancellation.Reason.REMOVED)) {
            assertThat(next()).isEqualTo(new Cancellation(reason, List.of(imsi)));
        }
    }

    @Test
    void manyArriveInPartsEvenIfTheListenersConnectionIsCut() throws Exception {
        Imsi first = TestHlr.unusedImsi();
        List<Imsi> many = IntStream.range(0, 5001)
                .mapToObj(offset -> first.plus(offset).orElseThrow())
                .toList();
        TestHlr.update(TestHlr.add(Map.of()), Map.of("barred", true));
        next();

        try (Connection connection = TestHlr.bean(Database.class).pool().getConnection()) {
            connection.setAutoCommit(false);
            Cancellations.announce(connection, Cancellation.Reason.REKEYED, many);
            assertThat(
                            TestHlr.sql()
                                    .queryForList(
                                            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query LIKE 'SELECT id, reason%'"))
                    .isNotEmpty();
            connection.commit();
        }

        List<Imsi> told = new ArrayList<>();
        while (told.size() < many.size()) {
            List<Imsi> part = next().imsis();
            assertThat(part).hasSizeBetween(1, Cancellation.MAX_SIZE);
            told.addAll(part);
        }
        assertThat(told).isEqualTo(many);
    }

    @Test
    void aStandingSaysWhatSwxNeeds() {
        StatusLookup statuses = TestHlr.bean(StatusLookup.class);

        assertThat(statuses.of(TestHlr.add(Map.of("msisdn", "+15550100", "non3gppAccess", false)))
                        .join())
                .isEqualTo(new SubscriberStatus.Known(false, false, Optional.of("15550100")));
        assertThat(statuses.of(TestHlr.add(Map.of("barred", true))).join())
                .isEqualTo(new SubscriberStatus.Known(true, true, Optional.empty()));
        assertThat(statuses.of(TestHlr.unusedImsi()).join()).isEqualTo(SubscriberStatus.Missing.UNKNOWN_SUBSCRIBER);
    }

    private Cancellation next() throws InterruptedException {
        return requireNonNull(heard.poll(1, TimeUnit.MINUTES), "no withdrawal came");
    }
}
