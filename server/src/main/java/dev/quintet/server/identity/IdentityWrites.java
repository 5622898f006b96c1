package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Failure;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Stores a batch of changes. Revocations go first, and a row's confirmations keep their sequence. */
record IdentityWrites(Clock clock, SealedContexts contexts, Duration reauthLifetime)
        implements GroupCommit.Work<Change, Written> {
    /**
     * It returns the conversations that a revocation overtook, and stores nothing for them. One that commits meanwhile is
     * not seen here, but voids the context through its number. The pseudonym columns are left alone: they vouch for
     * pseudonyms in hex until those expire.
     */
    private static final String REPLACE = """
            WITH batch (imsi, method, reauth_id, reauth_keys, network_name, revocation_number) AS (
                SELECT unnest(?::text[]), unnest(?::text[]), unnest(?::bytea[]), unnest(?::bytea[]), unnest(?::bytea[]),
                    unnest(?::bigint[])
            ), overtaken AS (
                SELECT imsi, method, CASE WHEN withdrawal_number > revocation_number THEN withdrawal_reason END AS reason
                FROM batch JOIN aaa.revocation USING (imsi) WHERE number > revocation_number
            ), stored AS (
                INSERT INTO aaa.temporary_identity
                    (imsi, method, reauth_id, reauth_keys, network_name, revocation_number, reauth_expiry, reauth_counter)
                SELECT batch.*, to_timestamp(?), 0 FROM batch WHERE (imsi, method) NOT IN (SELECT imsi, method FROM overtaken)
                ON CONFLICT (imsi, method) DO UPDATE SET
                    reauth_id = excluded.reauth_id, reauth_expiry = excluded.reauth_expiry, reauth_keys = excluded.reauth_keys,
                    reauth_counter = 0, network_name = excluded.network_name, revocation_number = excluded.revocation_number
            )
            SELECT * FROM overtaken
            """;

    /** The expiry stays: a context's lifetime counts from its full authentication. */
    private static final String SPEND = """
            UPDATE aaa.temporary_identity AS stored
            SET reauth_id = batch.next, reauth_counter = batch.counter,
                reauth_keys = CASE WHEN batch.next IS NOT NULL THEN stored.reauth_keys END
            FROM (SELECT unnest(?::text[]), unnest(?::text[]), unnest(?::bytea[]), unnest(?::bytea[]), unnest(?::bigint[]))
                AS batch (imsi, method, spent, next, counter)
            WHERE stored.imsi = batch.imsi AND stored.method = batch.method AND stored.reauth_id = batch.spent AND NOT %s
            RETURNING batch.spent
            """.formatted(Revocations.IS_REVOKED);

    private static final String SELECT_WITHDRAWN = """
            SELECT imsi, method, withdrawal_reason AS reason
            FROM unnest(?::text[], ?::text[]) AS batch (imsi, method)
            JOIN aaa.temporary_identity USING (imsi, method) JOIN aaa.revocation USING (imsi)
            WHERE withdrawal_number > revocation_number
            """;

    private record Key(String imsi, String method) {
        static Key of(Confirmation confirmation) {
            return new Key(confirmation.imsi().digits(), confirmation.method().id());
        }
    }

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
        Revocations.cancel(connection, map(changes, Change::imsi));
        return map(changes, change -> new Written.Revoked(change.imsi()));
    }

    /** After a mere cancellation the conversation may end well, but it leaves nothing to continue from. */
    private List<Written> replace(Connection connection, List<Change> changes) throws SQLException {
        List<Change.Confirm> confirms = map(changes, Change.Confirm.class::cast);
        Instant expiry = Instant.ofEpochMilli(clock.millis()).plus(reauthLifetime);
        Map<Key, Optional<Revocations.Reason>> overtaken;
        try (PreparedStatement insert = connection.prepareStatement(REPLACE)) {
            keyed(insert, confirms, Change.Confirm::confirmation)
                    .bytes(confirm -> full(confirm).reauthId().flatMap(IdentityCipher::token))
                    .bytes(confirm -> full(confirm)
                            .reauthId()
                            .map(issued -> contexts.seal(full(confirm).context())))
                    .bytes(confirm -> Optional.of(full(confirm).context().networkName()))
                    .number(Change.Confirm::revocationNumber)
                    .epochSeconds(expiry);
            overtaken = reasons(insert);
        }
        return map(confirms, confirm -> {
            Confirmation.Full full = full(confirm);
            Key key = Key.of(full);
            return new Written.Replaced(
                    full,
                    full.reauthId()
                            .filter(issued -> !overtaken.containsKey(key))
                            .flatMap(IdentityCipher::token),
                    expiry,
                    overtaken.getOrDefault(key, Optional.empty()).map(reason -> reason.failure(false)));
        });
    }

    private static List<Written> spend(Connection connection, List<Change> changes) throws SQLException {
        List<Written.Spent> rows = map(changes, IdentityWrites::spent);
        Set<Octets> valid = new HashSet<>();
        try (PreparedStatement update = connection.prepareStatement(SPEND)) {
            keyed(update, rows, Written.Spent::confirmation)
                    .bytes(row -> Optional.of(row.spent()))
                    .bytes(Written.Spent::next)
                    .number(row -> row.confirmation().counter());
            try (ResultSet row = update.executeQuery()) {
                while (row.next()) {
                    valid.add(Octets.copyOf(row.getBytes(1)));
                }
            }
        }
        Map<Key, Optional<Revocations.Reason>> withdrawn =
                valid.size() == rows.size() ? Map.of() : withdrawn(connection, rows);
        return map(
                rows,
                row -> valid.contains(row.spent())
                        ? row
                        : refused(row, withdrawn.getOrDefault(Key.of(row.confirmation()), Optional.empty())));
    }

    private static Map<Key, Optional<Revocations.Reason>> withdrawn(Connection connection, List<Written.Spent> rows)
            throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(SELECT_WITHDRAWN)) {
            keyed(select, rows, Written.Spent::confirmation);
            return reasons(select);
        }
    }

    /** A cancellation has no reason. */
    private static Map<Key, Optional<Revocations.Reason>> reasons(PreparedStatement statement) throws SQLException {
        Map<Key, Optional<Revocations.Reason>> found = new HashMap<>();
        try (ResultSet row = statement.executeQuery()) {
            while (row.next()) {
                found.put(
                        new Key(row.getString("imsi"), row.getString("method")),
                        Optional.ofNullable(row.getString("reason")).map(Revocations.Reason::valueOf));
            }
        }
        return found;
    }

    private static Confirmation.Full full(Change.Confirm confirm) {
        return (Confirmation.Full) confirm.confirmation();
    }

    private static Written.Spent spent(Change change) {
        Confirmation.Fast fast = (Confirmation.Fast) ((Change.Confirm) change).confirmation();
        return new Written.Spent(
                fast,
                IdentityCipher.token(fast.spent()).orElse(Octets.EMPTY),
                fast.next().flatMap(IdentityCipher::token),
                Optional.empty());
    }

    private static Written refused(Written.Spent row, Optional<Revocations.Reason> reason) {
        Failure failure = reason.map(known -> known.failure(true))
                .orElseGet(() -> Cause.BAD_IDENTITY.because(
                        "This re-authentication identity was spent, replaced or cancelled by the HLR meanwhile."));
        return new Written.Spent(row.confirmation(), row.spent(), row.next(), Optional.of(failure));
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
