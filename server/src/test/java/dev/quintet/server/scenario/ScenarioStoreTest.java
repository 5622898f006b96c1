package dev.quintet.server.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.TestDatabase;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Two replicas on one database. */
class ScenarioStoreTest {
    private static final List<ScenarioStore> REPLICAS =
            List.of(new ScenarioStore(TestDatabase.get()), new ScenarioStore(TestDatabase.get()));
    private static final Scenario DELAY = new Scenario("99901", Fault.DELAY, 40, true);

    private final ScenarioStore store = REPLICAS.get(0);
    private final JdbcClient sql = JdbcClient.create(TestDatabase.get().pool());

    @AfterEach
    void clear() {
        sql.sql("DELETE FROM aaa.scenario").update();
    }

    @AfterAll
    static void close() {
        REPLICAS.forEach(ScenarioStore::close);
    }

    @Test
    void aScenarioReplacesItsPredecessorAndIsKnownAtTheNextStart() {
        store.put(entry(new Scenario("99901", Fault.DROP, 0, false), 2));
        ScenarioStore.Entry endless = new ScenarioStore.Entry(DELAY, Optional.empty());
        store.put(endless);

        try (ScenarioStore restarted = new ScenarioStore(TestDatabase.get())) {
            assertThat(restarted.find(new Imsi("999010000000001"))).contains(DELAY);
            assertThat(restarted.list()).containsExactly(endless);
        }
    }

    @Test
    void replicasCountDownTogether() {
        store.put(entry(DELAY, 7));

        List<CompletableFuture<Boolean>> claims = IntStream.range(0, 40)
                .mapToObj(n -> REPLICAS.get(n % 2).claim(DELAY))
                .toList();

        assertThat(claims.stream().filter(CompletableFuture::join)).hasSize(7);
        assertThat(store.list()).isEmpty();
    }

    @Test
    void aSpentScenarioCanBeSetAgainAndIsNotCountedAsCleared() {
        store.put(entry(DELAY, 1));
        assertThat(store.claim(DELAY).join()).isTrue();
        store.put(entry(DELAY, 1));
        assertThat(store.claim(DELAY).join()).isTrue();
        assertThat(store.clear(Optional.of("99901"))).isZero();

        store.put(entry(DELAY, 1));
        store.put(entry(new Scenario("999012", Fault.DROP, 0, false), 1));
        assertThat(store.clear(Optional.of("99901"))).isOne();
        assertThat(store.clear(Optional.empty())).isOne();
        assertThat(store.isEmpty()).isTrue();
    }

    @Test
    void racingReplicasKeepToTheLimitAndSpentScenariosMakeRoom() {
        sql.sql(
                        "INSERT INTO aaa.scenario SELECT '998' || n, 'DROP', 0, false, least(n, 1) FROM generate_series(0, ?) n")
                .param(ScenarioStore.MAX_SCENARIOS - 1)
                .update();

        List<CompletableFuture<Boolean>> puts = IntStream.range(0, 6)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> REPLICAS.get(n % 2).put(entry(new Scenario("999" + n, Fault.DROP, 0, false), 1)),
                        task -> new Thread(task).start()))
                .toList();

        assertThat(puts.stream().filter(CompletableFuture::join)).hasSize(1);
        assertThat(sql.sql("SELECT count(*) FROM aaa.scenario")
                        .query(Integer.class)
                        .single())
                .isEqualTo(ScenarioStore.MAX_SCENARIOS);
        assertThat(store.put(entry(new Scenario("9981", Fault.BAD_MAC, 0, false), 1)))
                .isTrue();
    }

    private static ScenarioStore.Entry entry(Scenario scenario, int times) {
        return new ScenarioStore.Entry(scenario, Optional.of(times));
    }
}
