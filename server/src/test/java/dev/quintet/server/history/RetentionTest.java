package dev.quintet.server.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.server.TestDatabase;
import dev.quintet.server.TestSettings;
import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.service.database.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;

class RetentionTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    private final Database database = TestDatabase.get(Clock.fixed(NOW, ZoneOffset.UTC));
    private final JdbcClient sql = JdbcClient.create(database.pool());

    @ParameterizedTest
    @CsvSource({"7d, 100, 1MB, 10, 10", "4h, 100, 1MB, 4, 4", "7d, 3, 1MB, 3, 3", "7d, 100, 2KB, 10, 2"})
    void theNewestStayWithinEachLimit(String age, int entries, String traceSize, int entriesLeft, int tracesLeft) {
        sql.sql("TRUNCATE aaa.authentication, aaa.trace, aaa.activity").update();
        List<Long> newestFirst = IntStream.rangeClosed(1, 10)
                .mapToObj(hours ->
                        OutcomeId.firstAt(NOW.minus(Duration.ofHours(hours))).value())
                .toList();
        for (long id : newestFirst) {
            sql.sql("INSERT INTO aaa.authentication VALUES (?, 1, true, 'accept', 'full', 'loopback', '::1')")
                    .param(id)
                    .update();
            sql.sql("INSERT INTO aaa.trace VALUES (?, 1000, '{}')").param(id).update();
        }

        new Retention(
                        database,
                        TestSettings.of(
                                        "history.max-age=" + age,
                                        "history.max-entries=" + entries,
                                        "history.max-trace-size=" + traceSize)
                                .history())
                .run();

        assertThat(sql.sql("SELECT id FROM aaa.authentication ORDER BY id DESC")
                        .query(Long.class)
                        .list())
                .isEqualTo(newestFirst.subList(0, entriesLeft));
        assertThat(sql.sql("SELECT id FROM aaa.trace ORDER BY id DESC")
                        .query(Long.class)
                        .list())
                .isEqualTo(newestFirst.subList(0, tracesLeft));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 6, 10, 23, 30, 31})
    void theCountIsExactWhetherOrNotTheActivityStillCoversTheEntries(int limit) {
        sql.sql("TRUNCATE aaa.authentication, aaa.trace, aaa.activity").update();
        for (int age = 1; age <= 30; age++) {
            Instant time = NOW.minusSeconds(age);
            sql.sql("INSERT INTO aaa.authentication VALUES (?, 1, false, 'accept', 'full', 'loopback', '::1')")
                    .param(OutcomeId.firstAt(time).value())
                    .update();
            if (age <= 20) {
                long step = time.getEpochSecond() - time.getEpochSecond() % HistoryBatch.ACTIVITY_STEP_SECONDS;
                sql.sql("INSERT INTO aaa.activity VALUES (?, ?, 1, 1, 1)")
                        .params(step, "cause " + age)
                        .update();
            }
        }

        new Retention(database, TestSettings.of("history.max-entries=" + limit).history()).run();

        assertThat(sql.sql("SELECT min(id) FROM aaa.authentication")
                        .query(Long.class)
                        .single())
                .isEqualTo(
                        OutcomeId.firstAt(NOW.minusSeconds(Math.min(limit, 30))).value());
    }

    @ParameterizedTest
    @ValueSource(ints = {Retention.SLICE, 2 * Retention.SLICE + 1})
    void aSurplusOfSeveralSlicesGoesInOneRun(int surplus) {
        sql.sql("TRUNCATE aaa.authentication, aaa.trace, aaa.activity").update();
        long first = OutcomeId.firstAt(NOW.minusSeconds(60)).value();
        sql.sql("""
                INSERT INTO aaa.authentication
                SELECT generate_series(?::bigint, ?::bigint), 1, false, 'accept', 'full', 'loopback', '::1'
                """).params(first, first + surplus + 1).update();
        new Retention(database, TestSettings.of("history.max-entries=2").history()).run();
        assertThat(sql.sql("SELECT id FROM aaa.authentication ORDER BY id")
                        .query(Long.class)
                        .list())
                .containsExactly(first + surplus, first + surplus + 1);
    }

    @Test
    void entriesFromBeforeAStepBackOfTheClockPushNoneOutAndAreListedLast() {
        sql.sql("TRUNCATE aaa.authentication, aaa.trace, aaa.activity").update();
        List<OutcomeId> ids = IntStream.of(-10, -20, 3630, 3620, 3610)
                .mapToObj(seconds -> OutcomeId.firstAt(NOW.plusSeconds(seconds)))
                .toList();
        for (OutcomeId id : ids) {
            sql.sql("INSERT INTO aaa.authentication VALUES (?, 1, true, 'accept', 'full', 'loopback', '::1')")
                    .param(id.value())
                    .update();
            sql.sql("INSERT INTO aaa.trace VALUES (?, 1000, '{}')")
                    .param(id.value())
                    .update();
            sql.sql("INSERT INTO aaa.activity VALUES (?, '', 1, 1, 1)")
                    .param(id.time().getEpochSecond())
                    .update();
        }

        new Retention(
                        database,
                        TestSettings.of("history.max-entries=2", "history.max-trace-size=2KB")
                                .history())
                .run();

        assertThat(sql.sql("SELECT count(*) FROM aaa.trace")
                        .query(Integer.class)
                        .single())
                .isEqualTo(5);
        HistoryQueries history = new HistoryQueries(sql, database.clock());
        for (int seen = 0; seen < ids.size(); seen++) {
            Optional<OutcomeId> after = seen == 0 ? Optional.empty() : Optional.of(ids.get(seen - 1));
            assertThat(history.list(List.of(), after, 2).items().stream().map(Entry::id))
                    .isEqualTo(ids.stream()
                            .skip(seen)
                            .limit(2)
                            .map(OutcomeId::toString)
                            .toList());
        }
    }

    @Test
    void idsFollowAClockThatIsSteppedFarBackAndNoneComesTwice() {
        OutcomeId.Source source = new OutcomeId.Source(1023);
        List<Instant> times = IntStream.range(0, 30_000)
                .mapToObj(i -> NOW.plusMillis(i % 10_000 / 2))
                .toList();

        List<OutcomeId> ids = times.stream().map(source::next).toList();

        assertThat(ids.stream().map(OutcomeId::time).toList()).isEqualTo(times);
        assertThat(Set.copyOf(ids)).hasSameSizeAs(ids);
    }

    @Test
    void idsRiseWhenTheClockStandsStillOrStepsBackALittle() {
        OutcomeId.Source ids = new OutcomeId.Source(1023);
        assertThat(IntStream.range(0, 5000)
                        .mapToObj(i -> ids.next(NOW.minusMillis(i / 2500)).value())
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
