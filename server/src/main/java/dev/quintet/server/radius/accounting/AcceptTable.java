package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.service.database.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Recent accepts, for the sessions that follow them. */
record AcceptTable(Connection connection, JdbcClient sql) {
    private static final int MAX_CANDIDATES = 100;

    private static final String ADD = """
        INSERT INTO aaa.accepted
        SELECT DISTINCT ON (session_id, client, nas, station, identification)
               session_id, client, nas, station, identification, imsi, to_timestamp(millis / 1000.0)
        FROM unnest(?::bytea[], ?::text[], ?::text[], ?::bytea[], ?::bytea[], ?::text[], ?::bigint[])
            WITH ORDINALITY AS batch (session_id, client, nas, station, identification, imsi, millis, position)
        ORDER BY session_id, client, nas, station, identification, position DESC
        ON CONFLICT (session_id, client, nas, station, identification) DO UPDATE
        SET imsi = excluded.imsi, time = excluded.time
        """;

    void add(List<Accept> accepts) throws SQLException {
        try (PreparedStatement upsert = connection.prepareStatement(ADD)) {
            new Columns<>(upsert, accepts)
                    .bytes(accept -> Optional.of(accept.sessionId()))
                    .text(Accept::clientName)
                    .text(accept -> accept.nas().source())
                    .bytes(accept -> Optional.of(accept.station()))
                    .bytes(accept -> Optional.of(accept.nas().names().packet().encode()))
                    .text(Accept::imsi)
                    .number(accept -> accept.time().toEpochMilli());
            upsert.executeUpdate();
        }
    }

    Optional<String> imsiOf(SessionState session) {
        List<Accept> newestFirst = sql.sql(
                        "SELECT * FROM aaa.accepted WHERE session_id = ? AND client = ? ORDER BY time DESC LIMIT "
                                + MAX_CANDIDATES)
                .params(
                        session.identification().sessionId().toArray(),
                        session.nas().client())
                .query((row, number) -> new Accept(
                        Nas.of(row),
                        Octets.copyOf(row.getBytes("session_id")),
                        Octets.copyOf(row.getBytes("station")),
                        row.getString("imsi"),
                        row.getTimestamp("time").toInstant()))
                .list();
        return Accept.closest(newestFirst, session).map(Accept::imsi);
    }
}
