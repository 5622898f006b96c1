package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.wire.radius.RadiusAttribute;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The last restart of each NAS, or of each of its BSSs. */
record RestartTable(JdbcClient sql) {
    /** A NAS without a clock sends the same bytes at every start, so those are a repeat only for as long as a NAS retransmits. */
    private static final String NOTE = """
        INSERT INTO aaa.nas_restart AS last (key, time, authenticator, client, nas, identification, event_timestamp)
        VALUES (:key, :time, :authenticator, :client, :nas, :identification, nullif(:stamp, -1))
        ON CONFLICT (key) DO UPDATE SET
            (time, authenticator, client, nas, identification, event_timestamp) = (excluded.time, excluded.authenticator,
                excluded.client, excluded.nas, excluded.identification, excluded.event_timestamp)
        WHERE last.time > :future
            OR excluded.time > last.time + interval '1 second' * CASE WHEN last.authenticator = excluded.authenticator THEN 60 ELSE :slack END
        """;

    /** Three names make eight sets, so a ninth is another NAS's, and no more need be read. */
    private static final String NASES_OF_SESSIONS = """
        SELECT DISTINCT ON (nas_key) client, nas, identification FROM aaa.session
        WHERE nas = :nas AND client = :client ORDER BY nas_key LIMIT 9
        """;

    /** False for a repeat. */
    boolean note(Usage usage) {
        Nas nas = usage.nas();
        Octets key = usage.packet()
                .find(RadiusAttribute.CALLED_STATION_ID)
                .map(bss -> Hash.SHA256.digest(nas.key(), bss))
                .orElseGet(nas::key);
        return sql.sql(NOTE)
                        .param("key", key.toArray())
                        .param("time", usage.time().atOffset(ZoneOffset.UTC))
                        .param("future", usage.future().atOffset(ZoneOffset.UTC))
                        .param("authenticator", usage.packet().authenticator().toArray())
                        .param("client", nas.client())
                        .param("nas", nas.source())
                        .param("identification", usage.identification().toArray())
                        .param("stamp", usage.eventTimestamp().orElse(-1L))
                        .param("slack", usage.isDelayed() ? Usage.ROUNDING.toSeconds() : 0)
                        .update()
                > 0;
    }

    /** Those that cover a session, between two times, oldest first. */
    List<Restart> of(SessionState session, Instant from, Instant until) {
        return sql
                .sql(
                        "SELECT * FROM aaa.nas_restart WHERE client = :client AND time BETWEEN :from AND :until AND (nas = :nas OR "
                                + SessionTable.HAS_A_NAME + ") ORDER BY time")
                .param("client", session.nas().client())
                .param("from", from.atOffset(ZoneOffset.UTC))
                .param("until", until.atOffset(ZoneOffset.UTC))
                .param("nas", session.nas().source())
                .param("names", session.nas().nameValues())
                .query((row, number) -> new Restart(
                        Nas.of(row),
                        Identification.of(row),
                        row.getTimestamp("time").toInstant(),
                        Optional.ofNullable(row.getObject("event_timestamp", Long.class))))
                .list()
                .stream()
                .filter(restart -> !coveredBy(restart, List.of(session)).isEmpty())
                .toList();
    }

    /** A restart that names no NAS ends a named NAS's sessions only if its source has shown no other, as a proxy would. */
    List<SessionState> coveredBy(Restart restart, List<SessionState> sessions) {
        List<SessionState> covered = sessions.stream().filter(restart::mayCover).toList();
        if (covered.isEmpty() || !restart.nas().isNameless() || hasOneNas(restart.nas(), covered)) {
            return covered;
        }
        return covered.stream().filter(session -> session.nas().isNameless()).toList();
    }

    /** {@code sessions} need not be stored yet. */
    private boolean hasOneNas(Nas sender, List<SessionState> sessions) {
        Stream<Nas> restarted = nasesAt(sender, "SELECT * FROM aaa.nas_restart WHERE nas = :nas AND client = :client")
                .filter(nas -> !nas.isNameless());
        return Nas.areOne(Stream.of(
                        nasesAt(sender, NASES_OF_SESSIONS),
                        restarted,
                        sessions.stream().map(SessionState::nas))
                .flatMap(nases -> nases)
                .distinct()
                .toList());
    }

    private Stream<Nas> nasesAt(Nas sender, String query) {
        return sql
                .sql(query)
                .param("client", sender.client())
                .param("nas", sender.source())
                .query((row, number) -> Nas.of(row))
                .list()
                .stream();
    }
}
