package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Octets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Reads and writes sessions for {@link UsageWrites}. SQL only narrows a search, and the caller decides what matches. */
record SessionTable(JdbcClient sql) {
    /** Whether a row's attributes hold one of the values in {@code :names}. */
    static final String HAS_A_NAME =
            "EXISTS (SELECT FROM unnest(:names::bytea[]) AS name WHERE position(name IN identification) > 0)";

    private static final int MAX_CANDIDATES = 100;

    private static final String COLUMNS = """
        (session_id, nas_key, nas, recipient, client, radsec, imsi, identification, started, updated, ended, terminate_cause,
         seconds, input_octets, output_octets)
        """;
    private static final String VALUES = """
        (:sessionId, :nasKey, :nas, nullif(:recipient, ''), :client, :radsec, nullif(:imsi, ''), :identification, :started,
         :updated, :ended, :cause, :seconds, :input, :output)
        """;

    List<SessionState> withIdOf(Usage usage) {
        return byNas(
                        "SELECT * FROM aaa.session WHERE session_id = :sessionId AND client = :client AND (nas = :nas OR "
                                + HAS_A_NAME + ") ORDER BY nas_key = :nasKey DESC, nas = :nas DESC, id DESC LIMIT "
                                + MAX_CANDIDATES,
                        usage.nas())
                .param("sessionId", usage.identification().sessionId().toArray())
                .query((row, number) -> read(row).before(usage))
                .list();
    }

    List<SessionState> liveAt(Restart restart, Instant future) {
        String live = "SELECT * FROM aaa.session WHERE ended IS NULL AND (updated <= :time OR updated > :future) AND ";
        return byNas(
                        live + "nas_key = :nasKey UNION ALL " + live + "nas = :nas AND nas_key <> :nasKey"
                                + (restart.nas().isNameless() ? "" : " AND " + HAS_A_NAME),
                        restart.nas())
                .param("time", restart.time().atOffset(ZoneOffset.UTC))
                .param("future", future.atOffset(ZoneOffset.UTC))
                .query((row, number) -> read(row))
                .list();
    }

    List<SessionState> liveWithoutImsi(List<Octets> sessionIds) {
        return sql.sql(
                        "SELECT * FROM aaa.session WHERE session_id = ANY (:ids::bytea[]) AND imsi IS NULL AND ended IS NULL")
                .param("ids", sessionIds.stream().map(Octets::toArray).toArray(byte[][]::new))
                .query((row, number) -> read(row))
                .list();
    }

    void setImsi(SessionState session, String imsi) {
        sql.sql("UPDATE aaa.session SET imsi = ? WHERE id = ?")
                .params(imsi, session.id())
                .update();
    }

    void end(List<SessionState> sessions, Instant time, String cause) {
        sql.sql("""
                UPDATE aaa.session SET ended = :time, terminate_cause = :cause, updated = least(updated, :time),
                    started = least(started, :time - (updated - started))
                WHERE id = ANY (:ids::bigint[])
                """)
                .param("time", time.atOffset(ZoneOffset.UTC))
                .param("cause", cause)
                .param("ids", sessions.stream().mapToLong(SessionState::id).toArray())
                .update();
    }

    void save(SessionState session, boolean radsec) {
        byNas(
                        session.id() == 0
                                ? "INSERT INTO aaa.session " + COLUMNS + " VALUES " + VALUES
                                : "UPDATE aaa.session SET " + COLUMNS + " = " + VALUES + " WHERE id = :id",
                        session.nas())
                .param("id", session.id())
                .param("sessionId", session.identification().sessionId().toArray())
                .param("recipient", session.recipient())
                .param("radsec", radsec)
                .param("imsi", session.imsi())
                .param("identification", session.identification().toArray())
                .param("started", session.started().atOffset(ZoneOffset.UTC))
                .param("updated", session.updated().atOffset(ZoneOffset.UTC))
                .param(
                        "ended",
                        session.end()
                                .map(end -> end.time().atOffset(ZoneOffset.UTC))
                                .orElse(null),
                        Types.TIMESTAMP_WITH_TIMEZONE)
                .param("cause", session.end().map(SessionState.End::cause).orElse(null), Types.VARCHAR)
                .param("seconds", session.counters().seconds())
                .param("input", session.counters().inputOctets())
                .param("output", session.counters().outputOctets())
                .update();
    }

    private JdbcClient.StatementSpec byNas(String statement, Nas nas) {
        return sql.sql(statement)
                .param("client", nas.client())
                .param("nas", nas.source())
                .param("nasKey", nas.key().toArray())
                .param("names", nas.nameValues());
    }

    private static SessionState read(ResultSet row) throws SQLException {
        String cause = row.getString("terminate_cause");
        return new SessionState(
                row.getLong("id"),
                Nas.of(row),
                Objects.toString(row.getString("recipient"), ""),
                Identification.of(row),
                Objects.toString(row.getString("imsi"), ""),
                row.getTimestamp("started").toInstant(),
                row.getTimestamp("updated").toInstant(),
                Optional.ofNullable(row.getTimestamp("ended"))
                        .map(time -> new SessionState.End(time.toInstant(), cause)),
                new SessionState.Counters(
                        row.getLong("seconds"), row.getLong("input_octets"), row.getLong("output_octets")));
    }
}
