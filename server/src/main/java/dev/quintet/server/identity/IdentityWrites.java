package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.conversation.Confirmation;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.GroupCommit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Stores a batch of changes. Revocations go first, and a row's confirmations keep their sequence. */
record IdentityWrites(Clock clock, IdentityCipher cipher, SealedContexts contexts, Duration reauthLifetime)
        implements GroupCommit.Work<Change, Written> {
    /** The pseudonym columns are left alone: they vouch for pseudonyms in hex until those expire. */
    private static final String REPLACE = """
            INSERT INTO aaa.temporary_identity (imsi, method, reauth_id, reauth_keys, network_name, reauth_expiry, reauth_counter)
            SELECT unnest(?::text[]), unnest(?::text[]), unnest(?::bytea[]), unnest(?::bytea[]), unnest(?::bytea[]),
                to_timestamp(?), 0
            ON CONFLICT (imsi, method) DO UPDATE SET
                reauth_id = excluded.reauth_id, reauth_expiry = excluded.reauth_expiry, reauth_keys = excluded.reauth_keys,
                reauth_counter = 0, network_name = excluded.network_name
            """;

    /** The expiry stays: a context's lifetime counts from its full authentication. */
    private static final String SPEND = """
            UPDATE aaa.temporary_identity AS stored
            SET reauth_id = batch.next, reauth_counter = batch.counter,
                reauth_keys = CASE WHEN batch.next IS NOT NULL THEN stored.reauth_keys END
            FROM (SELECT unnest(?::text[]), unnest(?::text[]), unnest(?::bytea[]), unnest(?::bytea[]), unnest(?::bigint[]))
                AS batch (imsi, method, spent, next, counter)
            WHERE stored.imsi = batch.imsi AND stored.method = batch.method AND stored.reauth_id = batch.spent
            RETURNING batch.spent
            """;

    private static final String REVOKE =
            "UPDATE aaa.temporary_identity SET reauth_id = NULL, reauth_keys = NULL WHERE imsi = ANY (?) AND reauth_id IS NOT NULL";

    @Override
    public List<Written> run(Connection connection, List<Change> batch) throws SQLException {
        List<WritePlan.Step> steps = WritePlan.of(batch);
        connection.setAutoCommit(steps.size() == 1);
        Written[] results = new Written[batch.size()];
        for (WritePlan.Step step : steps) {
            List<Written> written = switch (step.kind()) {
                case REVOKE -> revoke(connection, step.changes());
                case REPLACE -> replace(connection, step.changes());
                case SPEND -> spend(connection, step.changes());
            };
            for (int i = 0; i < written.size(); i++) {
                results[step.positions().get(i)] = written.get(i);
            }
        }
        return List.of(results);
    }

    private static List<Written> revoke(Connection connection, List<Change> changes) throws SQLException {
        try (PreparedStatement update = connection.prepareStatement(REVOKE)) {
            new Columns<>(update, changes).text(change -> change.imsi().digits());
            update.executeUpdate();
        }
        return map(changes, change -> new Written.Revoked(change.imsi()));
    }

    private List<Written> replace(Connection connection, List<Change> changes) throws SQLException {
        List<Written.FullRow> rows = map(changes, this::fullRow);
        Instant reauthExpiry = Instant.ofEpochMilli(clock.millis()).plus(reauthLifetime);
        try (PreparedStatement insert = connection.prepareStatement(REPLACE)) {
            keyed(insert, rows, Written.FullRow::confirmation)
                    .bytes(Written.FullRow::reauthId)
                    .bytes(row -> row.reauthId()
                            .map(issued -> contexts.seal(row.confirmation().context())))
                    .bytes(row -> Optional.of(row.confirmation().context().networkName()))
                    .epochSeconds(reauthExpiry);
            insert.executeUpdate();
        }
        return map(rows, row -> new Written.Replaced(row, reauthExpiry));
    }

    /** A conversation that a revocation overtook may end well, but leaves nothing to continue from. */
    private Written.FullRow fullRow(Change change) {
        Confirmation.Full full = (Confirmation.Full) ((Change.Confirm) change).confirmation();
        return new Written.FullRow(
                full,
                full.reauthId().flatMap(IdentityCipher::token).filter(token -> cipher.isUnrevoked(token, full.imsi())));
    }

    private static List<Written> spend(Connection connection, List<Change> changes) throws SQLException {
        List<Written.FastRow> rows = map(changes, IdentityWrites::fastRow);
        Set<Octets> spent = new HashSet<>();
        try (PreparedStatement update = connection.prepareStatement(SPEND)) {
            keyed(update, rows, Written.FastRow::confirmation)
                    .bytes(row -> Optional.of(row.spent()))
                    .bytes(Written.FastRow::next)
                    .number(row -> row.confirmation().counter());
            try (ResultSet row = update.executeQuery()) {
                while (row.next()) {
                    spent.add(Octets.copyOf(row.getBytes(1)));
                }
            }
        }
        return map(rows, row -> new Written.Spent(row, spent.contains(row.spent())));
    }

    private static Written.FastRow fastRow(Change change) {
        Confirmation.Fast fast = (Confirmation.Fast) ((Change.Confirm) change).confirmation();
        return new Written.FastRow(
                fast,
                IdentityCipher.token(fast.spent()).orElse(Octets.EMPTY),
                fast.next().flatMap(IdentityCipher::token));
    }

    private static <T> Columns<T> keyed(
            PreparedStatement statement, List<T> rows, Function<T, Confirmation> confirmation) throws SQLException {
        return new Columns<>(statement, rows)
                .text(row -> confirmation.apply(row).imsi().digits())
                .text(row -> confirmation.apply(row).method().id());
    }

    private static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        List<R> results = new ArrayList<>(items.size());
        items.forEach(item -> results.add(function.apply(item)));
        return results;
    }
}
