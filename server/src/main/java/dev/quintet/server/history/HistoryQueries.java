package dev.quintet.server.history;

import dev.quintet.server.outcome.OutcomeId;
import dev.quintet.server.trace.Trace;
import dev.quintet.service.api.Page;
import dev.quintet.service.database.ClockSteps;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.json.JsonMapper;

/** Reads the history, newest first. */
record HistoryQueries(JdbcClient sql, Clock clock) {
    /** {@code condition} is SQL with one parameter. */
    record Filter(String condition, Object value) {}

    record Dropped(String source, String cause, long count, String firstSeen, String lastSeen, String explanation) {}

    /** The outcomes of one step of time. Latency is that of the accepts. */
    record Activity(
            String time, int seconds, long accepts, Map<String, Long> causes, double meanMillis, double maxMillis) {}

    private record Total(long second, String cause, long count, long latencySum, long latencyMax) {}

    /** Entries that are dated in the future come last, since they are from before the clock was stepped back. */
    Page<Entry> list(List<Filter> filters, Optional<OutcomeId> after, int limit) {
        long future = OutcomeId.firstAt(ClockSteps.futureFrom(clock.instant())).value();
        List<Entry> found = new ArrayList<>();
        Optional<Long> amongFuture = after.map(OutcomeId::value).filter(id -> id >= future);
        if (amongFuture.isEmpty()) {
            found.addAll(between(0, after.map(OutcomeId::value).orElse(future), filters, limit + 1));
        }
        if (found.size() <= limit) {
            found.addAll(between(future, amongFuture.orElse(Long.MAX_VALUE), filters, limit + 1 - found.size()));
        }
        return found.size() > limit
                ? new Page<>(found.subList(0, limit), found.get(limit - 1).id())
                : new Page<>(found, null);
    }

    Optional<Entry> find(OutcomeId id) {
        return between(id.value(), id.value() + 1, List.of(), 1).stream().findFirst();
    }

    private List<Entry> between(long first, long end, List<Filter> filters, int limit) {
        String conditions =
                filters.stream().map(filter -> " AND " + filter.condition()).collect(Collectors.joining());
        return sql.sql("SELECT * FROM aaa.authentication WHERE id >= ? AND id < ?" + conditions
                        + " ORDER BY id DESC LIMIT " + limit)
                .params(first, end)
                .params(filters.stream().map(Filter::value).toList())
                .query((row, number) -> Entry.of(row))
                .list();
    }

    Optional<Trace> trace(OutcomeId id) {
        return sql.sql("SELECT body FROM aaa.trace WHERE id = ?")
                .param(id.value())
                .query(String.class)
                .optional()
                .map(json -> JsonMapper.shared().readValue(json, Trace.class));
    }

    List<Dropped> dropped() {
        return sql.sql("SELECT * FROM aaa.dropped ORDER BY last_seen > to_timestamp(?), last_seen DESC LIMIT "
                        + DropTally.MAX_SOURCES)
                .param(ClockSteps.futureFrom(clock.instant()).getEpochSecond())
                .query((row, number) -> new Dropped(
                        row.getString("source"),
                        row.getString("cause"),
                        row.getLong("count"),
                        row.getTimestamp("first_seen").toInstant().toString(),
                        row.getTimestamp("last_seen").toInstant().toString(),
                        row.getString("explanation")))
                .list();
    }

    /** Every step from {@code first} to {@code last}, the empty ones too. */
    List<Activity> activity(long first, long last, int step) {
        Map<Long, List<Total>> totals = sql
                .sql("""
                SELECT second / :step * :step, cause, sum(count), sum(latency_sum_micros), max(latency_max_micros)
                FROM aaa.activity WHERE second >= :first GROUP BY 1, 2
                """)
                .param("step", step)
                .param("first", first)
                .query((row, number) ->
                        new Total(row.getLong(1), row.getString(2), row.getLong(3), row.getLong(4), row.getLong(5)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(Total::second));
        return LongStream.iterate(last, second -> second >= first, second -> second - step)
                .mapToObj(second -> activity(second, step, totals.getOrDefault(second, List.of())))
                .toList();
    }

    private static Activity activity(long second, int step, List<Total> totals) {
        Total accepts = totals.stream()
                .filter(total -> total.cause().isEmpty())
                .findFirst()
                .orElse(new Total(second, "", 0, 0, 0));
        return new Activity(
                Instant.ofEpochSecond(second).toString(),
                step,
                accepts.count(),
                totals.stream()
                        .filter(total -> !total.cause().isEmpty())
                        .collect(Collectors.toMap(Total::cause, Total::count)),
                Math.round((double) accepts.latencySum() / Math.max(1, accepts.count())) / 1000.0,
                accepts.latencyMax() / 1000.0);
    }
}
