package dev.quintet.server.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

class RevocationNumbersTest {
    private static final Imsi ONE = new Imsi("001019800000001");
    private static final Imsi OTHER = new Imsi("001019800000002");

    private final JdbcClient sql = JdbcClient.create(TestDatabase.get().pool());
    private final AtomicLong nanos = new AtomicLong();

    @Test
    void aWatermarkServesEverySubscriberUntilItExpiresOrIsCancelled() {
        withdraw(sql, ONE);
        try (RevocationNumbers numbers = new RevocationNumbers(TestDatabase.get(), nanos::get)) {
            assertThat(numbers.current(OTHER).join()).as("its own number").isZero();
            assertThat(numbers.current(OTHER)).as("the watermark").isCompletedWithValue(stored(ONE));

            nanos.addAndGet(Duration.ofMillis(20).toNanos());
            assertThat(numbers.current(OTHER).join()).isZero();

            nanos.incrementAndGet();
            numbers.onCancellation();
            assertThat(numbers.current(OTHER).join()).isZero();
        }
    }

    /** A watermark from now would be as high as the uncommitted number, and so would miss that revocation. */
    @Test
    void thereIsNoWatermarkWhileARevocationIsBeingWritten() throws SQLException {
        try (RevocationNumbers numbers = new RevocationNumbers(TestDatabase.get(), nanos::get);
                Connection hlr = TestDatabase.get().pool().getConnection()) {
            hlr.setAutoCommit(false);
            withdraw(JdbcClient.create(new SingleConnectionDataSource(hlr, true)), ONE);
            List<Long> before =
                    List.of(numbers.current(ONE).join(), numbers.current(ONE).join());
            hlr.commit();

            assertThat(before).allSatisfy(number -> assertThat(number).isLessThan(stored(ONE)));
        }
    }

    @Test
    void underLoadEveryRevocationIsAboveEarlierNumbersAndNotAboveLaterOnes() throws InterruptedException {
        AtomicBoolean done = new AtomicBoolean();
        try (RevocationNumbers numbers = new RevocationNumbers(TestDatabase.get(), System::nanoTime)) {
            Thread load = new Thread(() -> {
                for (int i = 0; i < 100_000 && !done.get(); i++) {
                    numbers.current(OTHER).join();
                    LockSupport.parkNanos(500_000);
                }
            });
            load.start();
            try {
                for (int i = 0; i < 25; i++) {
                    long before = numbers.current(ONE).join();
                    withdraw(sql, ONE);
                    long after = numbers.current(ONE).join();
                    assertThat(stored(ONE)).isGreaterThan(before).isLessThanOrEqualTo(after);
                }
            } finally {
                done.set(true);
                load.join();
            }
        }
    }

    private static void withdraw(JdbcClient client, Imsi imsi) {
        client.sql("SELECT aaa.withdraw(ARRAY[?], 'REKEYED')")
                .param(imsi.digits())
                .query(row -> {});
    }

    private long stored(Imsi imsi) {
        return sql.sql("SELECT number FROM aaa.revocation WHERE imsi = ?")
                .param(imsi.digits())
                .query(Long.class)
                .single();
    }
}
