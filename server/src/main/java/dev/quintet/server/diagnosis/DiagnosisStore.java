package dev.quintet.server.diagnosis;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.database.PeriodicTask;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * The diagnoses, in the database so that replicas share them. Each server caches which subscribers have one, so that the
 * others' authentications ask the database nothing.
 */
public final class DiagnosisStore implements AutoCloseable {
    static final int MAX_RUNNING = 100;

    private static final Duration REFRESH = Duration.ofMillis(500);

    /** After the last answer, the phone is kept out until the result has been read, or for this long. */
    private static final int GRACE_SECONDS = 10;

    private static final String SELECT =
            "SELECT body, greatest(0, ceil(extract(epoch FROM expires - now())))::int FROM aaa.diagnosis WHERE ";
    private static final String UPDATE = """
            UPDATE aaa.diagnosis SET body = ?, expires = least(expires, now() + ? * interval '1 second')
            WHERE id = ? AND body = ?
            """;

    /** With no time left, the subscriber authenticates as usual again. */
    record Entry(Diagnosis diagnosis, int secondsLeft) {}

    private record Change(Imsi imsi, UnaryOperator<Diagnosis> how) {}

    private final JdbcClient sql;
    private final boolean hasReplicas;
    private final GroupCommit<Change, Optional<Diagnosis>> changes;
    private final PeriodicTask refresher;
    private volatile Set<String> running = Set.of();

    public DiagnosisStore(Database database) {
        sql = JdbcClient.create(database.pool());
        hasReplicas = !database.embedded();
        refresh();
        changes = new GroupCommit<>("diagnosis-changes", database, DiagnosisStore::apply);
        refresher = new PeriodicTask("diagnosis-refresh", database, REFRESH, this::refresh);
    }

    /** From the cache, which may still name one that has just ended. */
    boolean covers(Imsi imsi) {
        return running.contains(imsi.digits());
    }

    /** Changes the subscriber's running diagnosis, if it has one, and gives the result. It never blocks. */
    CompletableFuture<Optional<Diagnosis>> change(Imsi imsi, UnaryOperator<Diagnosis> how) {
        return changes.submit(new Change(imsi, how));
    }

    /** Replaces any of the same subscriber, and returns once every replica should know. False if there is no room. */
    boolean start(Diagnosis diagnosis, int seconds) throws InterruptedException {
        sql.sql("DELETE FROM aaa.diagnosis WHERE expires < now() - interval '1 hour'")
                .update();
        int started = sql.sql("""
                        INSERT INTO aaa.diagnosis SELECT :imsi, :id, now() + :seconds * interval '1 second', :body
                        WHERE (SELECT count(*) FROM aaa.diagnosis WHERE expires > now() AND imsi <> :imsi) < :max
                        ON CONFLICT (imsi) DO UPDATE SET id = excluded.id, expires = excluded.expires, body = excluded.body
                        """)
                .param("imsi", diagnosis.imsi())
                .param("id", diagnosis.id())
                .param("seconds", seconds)
                .param("body", json(diagnosis))
                .param("max", MAX_RUNNING)
                .update();
        refresh();
        if (hasReplicas) {
            Thread.sleep(REFRESH.toMillis() * 3 / 2);
        }
        return started == 1;
    }

    Optional<Entry> find(String id) {
        return select(sql, "id = ?", id);
    }

    Optional<Entry> lastOf(Imsi imsi) {
        return select(sql, "imsi = ?", imsi.digits());
    }

    /** Does nothing if another change came first. */
    void replace(Diagnosis before, Diagnosis after) {
        update(sql, before, after);
        refresh();
    }

    boolean remove(String id) {
        int removed =
                sql.sql("DELETE FROM aaa.diagnosis WHERE id = ?").param(id).update();
        refresh();
        return removed == 1;
    }

    @Override
    public void close() {
        refresher.close();
        changes.close();
    }

    private synchronized void refresh() {
        running = Set.copyOf(sql.sql("SELECT imsi FROM aaa.diagnosis WHERE expires > now()")
                .query((row, number) -> row.getString(1))
                .list());
    }

    private static List<Optional<Diagnosis>> apply(Connection connection, List<Change> batch) throws SQLException {
        connection.setAutoCommit(true);
        JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        return batch.stream()
                .map(change -> select(
                                sql,
                                "imsi = ? AND expires > now()",
                                change.imsi().digits())
                        .map(Entry::diagnosis)
                        .map(before -> update(sql, before, change.how().apply(before))))
                .toList();
    }

    private static Diagnosis update(JdbcClient sql, Diagnosis before, Diagnosis after) {
        if (!after.equals(before)) {
            int atMost = after.hasAllAnswers() ? GRACE_SECONDS : Integer.MAX_VALUE;
            sql.sql(UPDATE)
                    .params(json(after), after.conclusion() == null ? atMost : 0, before.id(), json(before))
                    .update();
        }
        return after;
    }

    private static Optional<Entry> select(JdbcClient sql, String condition, String value) {
        return sql.sql(SELECT + condition)
                .param(value)
                .query((row, number) ->
                        new Entry(JsonMapper.shared().readValue(row.getString(1), Diagnosis.class), row.getInt(2)))
                .optional();
    }

    private static String json(Diagnosis diagnosis) {
        return JsonMapper.shared().writeValueAsString(diagnosis);
    }
}
