package dev.quintet.server.scenario;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.database.LazyRepository;
import dev.quintet.service.database.PeriodicTask;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The scenarios in force. They live in the database, so every replica has them and counts them down together. Setting and
 * clearing go through JPA. What authentications depend on, the cache and the atomic countdown, uses JDBC.
 */
public final class ScenarioStore implements AutoCloseable {
    static final int MAX_SCENARIOS = 1000;

    private static final Duration REFRESH = Duration.ofMillis(500);
    private static final String SPEND =
            "UPDATE aaa.scenario SET remaining = remaining - 1 WHERE prefix = ? AND fault = ? AND coalesce(remaining, 1) > 0";

    /** Without {@code remaining}, it lasts until it is cleared. */
    record Entry(Scenario scenario, Optional<Integer> remaining) {}

    private final JdbcClient sql;
    private final LazyRepository<ScenarioRepository> repository;
    private final GroupCommit<Scenario, Boolean> claims;
    private final PeriodicTask refresher;
    private volatile Map<String, Scenario> byPrefix = Map.of();

    public ScenarioStore(Database database) {
        sql = JdbcClient.create(database.pool());
        repository = new LazyRepository<>(database, ScenarioRepository.class, ScenarioEntity.class);
        refresh();
        claims = new GroupCommit<>("scenario-claims", database, ScenarioStore::spend);
        refresher = new PeriodicTask("scenario-refresh", database, REFRESH, this::refresh);
    }

    public boolean isEmpty() {
        return byPrefix.isEmpty();
    }

    /** The one with the longest prefix. It never blocks. */
    public Optional<Scenario> find(Imsi imsi) {
        Map<String, Scenario> known = byPrefix;
        return IntStream.iterate(imsi.digits().length(), length -> length > 0, length -> length - 1)
                .mapToObj(length -> known.get(imsi.digits().substring(0, length)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Takes one of its conversations, if any is left. The future never fails. */
    public CompletableFuture<Boolean> claim(Scenario scenario) {
        return claims.submit(scenario).exceptionally(failure -> false);
    }

    List<Entry> list() {
        return sql.sql("SELECT * FROM aaa.scenario ORDER BY prefix").query(ScenarioEntity.class).list().stream()
                .filter(ScenarioEntity::isInForce)
                .map(row -> new Entry(row.scenario(), Optional.ofNullable(row.remaining)))
                .toList();
    }

    /** False if there is no room. */
    boolean put(Entry entry) {
        ScenarioEntity wanted =
                ScenarioEntity.of(entry.scenario(), entry.remaining().orElse(null));
        boolean saved = repository.change(rows -> {
            List<ScenarioEntity> others = rows.findAll().stream()
                    .filter(row -> !row.prefix.equals(wanted.prefix))
                    .toList();
            others.stream().filter(row -> !row.isInForce()).forEach(rows::delete);
            if (others.stream().filter(ScenarioEntity::isInForce).count() >= MAX_SCENARIOS) {
                return false;
            }
            rows.save(wanted);
            return true;
        });
        refresh();
        return saved;
    }

    /** Clears one scenario, or all. Returns how many were in force. */
    long clear(Optional<String> prefix) {
        long cleared = repository.change(rows -> {
            List<ScenarioEntity> found =
                    prefix.map(one -> rows.findById(one).stream().toList()).orElseGet(rows::findAll);
            rows.deleteAll(found);
            return found.stream().filter(ScenarioEntity::isInForce).count();
        });
        refresh();
        return cleared;
    }

    @Override
    public void close() {
        refresher.close();
        claims.close();
        repository.close();
    }

    private synchronized void refresh() {
        byPrefix =
                list().stream().map(Entry::scenario).collect(Collectors.toMap(Scenario::prefix, scenario -> scenario));
    }

    private static List<Boolean> spend(Connection connection, List<Scenario> scenarios) throws SQLException {
        List<Boolean> granted = new ArrayList<>();
        try (PreparedStatement update = connection.prepareStatement(SPEND)) {
            for (Scenario scenario : scenarios) {
                update.setString(1, scenario.prefix());
                update.setString(2, scenario.fault().name());
                granted.add(update.executeUpdate() == 1);
            }
        }
        return granted;
    }
}
