package dev.quintet.server.scenario;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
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

/** The scenarios in force. They live in the database, so every replica has them and counts them down together. */
public final class ScenarioStore implements AutoCloseable {
    static final int MAX_SCENARIOS = 1000;

    private static final Duration REFRESH = Duration.ofMillis(500);
    private static final String SPEND =
            "UPDATE aaa.scenario SET remaining = remaining - 1 WHERE prefix = ? AND fault = ? AND coalesce(remaining, 1) > 0";

    /** Without {@code remaining}, it lasts until it is cleared. */
    record Entry(Scenario scenario, Optional<Integer> remaining) {}

    private final JdbcClient sql;
    private final GroupCommit<Scenario, Boolean> claims;
    private final PeriodicTask refresher;
    private volatile Map<String, Scenario> byPrefix = Map.of();

    public ScenarioStore(Database database) {
        sql = JdbcClient.create(database.pool());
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
        return sql.sql("SELECT * FROM aaa.scenario WHERE coalesce(remaining, 1) > 0 ORDER BY prefix")
                .query((row, number) -> new Entry(
                        new Scenario(
                                row.getString("prefix"),
                                Fault.valueOf(row.getString("fault")),
                                row.getInt("argument"),
                                row.getBoolean("after_authentication")),
                        Optional.ofNullable(row.getObject("remaining", Integer.class))))
                .list();
    }

    /** False if there is no room. */
    synchronized boolean put(Entry entry) {
        Scenario scenario = entry.scenario();
        sql.sql("DELETE FROM aaa.scenario WHERE remaining = 0").update();
        int written = sql.sql("""
                INSERT INTO aaa.scenario (prefix, fault, argument, after_authentication, remaining)
                SELECT ?, ?, ?, ?, ?::integer WHERE (SELECT count(*) FROM aaa.scenario WHERE prefix <> ?) < ?
                ON CONFLICT (prefix) DO UPDATE SET fault = excluded.fault, argument = excluded.argument,
                    after_authentication = excluded.after_authentication, remaining = excluded.remaining
                """)
                .params(scenario.prefix(), scenario.fault().name(), scenario.argument(), scenario.afterAuthentication())
                .param(entry.remaining().orElse(null))
                .params(scenario.prefix(), MAX_SCENARIOS)
                .update();
        refresh();
        return written > 0;
    }

    /** Clears one scenario, or all. Returns how many were in force. */
    synchronized long clear(Optional<String> prefix) {
        long cleared = sql.sql(
                        "WITH gone AS (DELETE FROM aaa.scenario WHERE prefix LIKE ? RETURNING remaining) SELECT count(*) FROM gone WHERE coalesce(remaining, 1) > 0")
                .param(prefix.orElse("%"))
                .query(Long.class)
                .single();
        refresh();
        return cleared;
    }

    @Override
    public void close() {
        refresher.close();
        claims.close();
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
