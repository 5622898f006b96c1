package dev.quintet.server.radius.accounting;

import dev.quintet.service.database.GroupCommit;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.SharedSecret;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Folds records and accepts into sessions. */
final class UsageWrites implements GroupCommit.Work<AccountingEvent, Boolean> {
    /** Replicas take turns with each client's sessions. All lock in the same order, so none deadlocks. */
    private static final String LOCK_CLIENTS =
            "SELECT pg_advisory_xact_lock(hashtextextended('accounting ' || name, 0)) FROM unnest(:clients::text[]) AS name";

    private record Tables(SessionTable sessions, RestartTable restarts, AcceptTable accepts) {}

    @Override
    public List<Boolean> run(Connection connection, List<AccountingEvent> batch) throws SQLException {
        JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        sql.sql(LOCK_CLIENTS)
                .param(
                        "clients",
                        batch.stream()
                                .map(AccountingEvent::clientName)
                                .distinct()
                                .sorted()
                                .toArray(String[]::new))
                .query(row -> {});
        Tables tables = new Tables(new SessionTable(sql), new RestartTable(sql), new AcceptTable(connection, sql));
        List<Accept> accepts = batch.stream()
                .filter(Accept.class::isInstance)
                .map(Accept.class::cast)
                .toList();
        if (!accepts.isEmpty()) {
            addAccepts(tables, accepts);
        }
        for (AccountingEvent event : batch) {
            if (event instanceof Usage usage) {
                if (usage.isRestart()) {
                    addRestart(tables, usage);
                } else {
                    addRecord(tables, usage);
                }
            }
        }
        return Collections.nCopies(batch.size(), true);
    }

    /** Another replica may have stored the Start first. */
    private static void addAccepts(Tables tables, List<Accept> accepts) throws SQLException {
        tables.accepts.add(accepts);
        for (SessionState session : tables.sessions.liveWithoutImsi(
                accepts.stream().map(Accept::sessionId).toList())) {
            Accept.closest(accepts, session).ifPresent(accept -> tables.sessions.setImsi(session, accept.imsi()));
        }
    }

    private static void addRestart(Tables tables, Usage usage) {
        if (tables.restarts.note(usage)) {
            Restart restart = Restart.of(usage);
            tables.sessions.end(
                    tables.restarts.coveredBy(restart, tables.sessions.liveAt(restart, usage.future())),
                    usage.time(),
                    usage.status() == AccountingStatus.ON ? Restart.ON : Restart.OFF);
        }
    }

    private static void addRecord(Tables tables, Usage usage) {
        SessionState session = sessionOf(tables, usage).plus(usage);
        if (session.imsi().isEmpty()) {
            session = session.withImsi(tables.accepts.imsiOf(session).orElse(""));
        }
        if (session.end().isEmpty() && usage.isDelayed()) {
            // A session whose last sign of life is older than a restart is over, however late that sign comes.
            session = session.withEnd(
                    tables.restarts.of(session, session.updated().plus(Usage.ROUNDING), usage.future()).stream()
                            .findFirst()
                            .map(restart -> new SessionState.End(restart.time(), Restart.ON)));
        }
        tables.sessions.save(session, usage.client().secret().equals(SharedSecret.RADSEC));
    }

    private static SessionState sessionOf(Tables tables, Usage usage) {
        SessionState session =
                SessionState.closest(tables.sessions.withIdOf(usage), usage).orElseGet(() -> SessionState.blank(usage));
        if (session.end().isEmpty()) {
            return session;
        }
        List<Restart> restarts = tables.restarts.of(session, session.end().get().time(), usage.future());
        if (session.isOverBefore(usage, restarts)) {
            return SessionState.blank(usage);
        }
        return session.isRevivedBy(usage, restarts) ? session.withEnd(Optional.empty()) : session;
    }
}
