package dev.quintet.server.history;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.Ssid;
import dev.quintet.server.trace.Trace;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AttributeDictionary;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/** Writes outcomes, their traces and their totals in one transaction. */
final class HistoryBatch {
    static final int ACTIVITY_STEP_SECONDS = 5;

    private static final String UNIQUE_VIOLATION = "23505";
    private static final String ADD_ACTIVITY = """
        INSERT INTO aaa.activity AS stored
        SELECT * FROM unnest(?::bigint[], ?::text[], ?::bigint[], ?::bigint[], ?::bigint[]) ORDER BY 1, 2
        ON CONFLICT (second, cause) DO UPDATE SET count = stored.count + excluded.count,
            latency_sum_micros = stored.latency_sum_micros + excluded.latency_sum_micros,
            latency_max_micros = greatest(stored.latency_max_micros, excluded.latency_max_micros)
        """;

    private record Bucket(long second, String cause) {}

    private HistoryBatch() {}

    static void write(Database database, List<Recorder.Item> items, AttributeDictionary dictionary)
            throws SQLException {
        try (Connection connection = database.pool().getConnection()) {
            connection.setAutoCommit(false);
            entries(items).copyTo(connection, "aaa.authentication");
            traces(items, dictionary).copyTo(connection, "aaa.trace");
            addActivity(connection, items);
            connection.commit();
        } catch (SQLException e) {
            // An earlier attempt was committed although its answer was lost.
            if (!UNIQUE_VIOLATION.equals(e.getSQLState())) {
                throw e;
            }
        }
    }

    private static CopyRows entries(List<Recorder.Item> items) {
        CopyRows rows = new CopyRows();
        for (Recorder.Item item : items) {
            Outcome outcome = item.outcome();
            NasInfo nas = outcome.session().nas();
            rows.number(outcome.id().value())
                    .number(micros(outcome))
                    .text(item.traced() ? "t" : "f")
                    .text(outcome.result().id())
                    .text(outcome.kind())
                    .text(nas.client())
                    .text(Addresses.format(nas.address().getAddress()))
                    .text(shown(nas.nasIdentifier()))
                    .text(shown(nas.station()))
                    .text(shown(outcome.session().outerIdentity().bytes()))
                    .text(shown(outcome.state().identity().bytes()))
                    .text(outcome.imsi().map(Imsi::digits).orElse(""))
                    .text(outcome.state().method().map(EapMethod::id).orElse(""))
                    .text(outcome.vectorSource())
                    .text(cause(outcome))
                    .text(outcome.failure().map(Failure::explanation).orElse(""))
                    .text(outcome.session()
                            .faultRun()
                            .map(faultRun -> faultRun.scenario().fault().id())
                            .orElse(""))
                    .text(nas.ssid().map(ssid -> shown(ssid.name())).orElse(""))
                    .text(nas.ssid().map(Ssid::source).orElse(""))
                    .endRow();
        }
        return rows;
    }

    private static CopyRows traces(List<Recorder.Item> items, AttributeDictionary dictionary) {
        CopyRows rows = new CopyRows();
        for (Recorder.Item item : items) {
            if (item.traced()) {
                EapSession session = item.outcome().session();
                String json = JsonMapper.shared()
                        .writeValueAsString(Trace.of(
                                session.start(),
                                session.nas().address(),
                                session.state(),
                                session.faultRun(),
                                session.trace(),
                                dictionary));
                rows.number(item.outcome().id().value())
                        .number(json.length())
                        .text(json)
                        .endRow();
            }
        }
        return rows;
    }

    private static void addActivity(Connection connection, List<Recorder.Item> items) throws SQLException {
        Map<Bucket, LongSummaryStatistics> totals = items.stream()
                .map(Recorder.Item::outcome)
                .collect(Collectors.groupingBy(
                        outcome -> new Bucket(
                                outcome.id().time().getEpochSecond() / ACTIVITY_STEP_SECONDS * ACTIVITY_STEP_SECONDS,
                                cause(outcome)),
                        Collectors.summarizingLong(HistoryBatch::micros)));
        try (PreparedStatement upsert = connection.prepareStatement(ADD_ACTIVITY)) {
            new Columns<>(upsert, List.copyOf(totals.entrySet()))
                    .number(total -> total.getKey().second())
                    .text(total -> total.getKey().cause())
                    .number(total -> total.getValue().getCount())
                    .number(total -> total.getValue().getSum())
                    .number(total -> total.getValue().getMax());
            upsert.executeUpdate();
        }
    }

    private static String cause(Outcome outcome) {
        return outcome.failure().map(failure -> failure.cause().id()).orElse("");
    }

    private static long micros(Outcome outcome) {
        return outcome.latency().toNanos() / 1000;
    }

    private static String shown(Octets text) {
        return text.size() > Nai.MAX_SIZE ? text.slice(0, Nai.MAX_SIZE).printable() + "..." : text.printable();
    }
}
