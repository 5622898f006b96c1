package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Confirmation;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.GroupCommit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Stores a batch of changes. One fails only if its re-authentication identity has been spent or revoked meanwhile. */
record IdentityWrites(
        Clock clock,
        IdentityCipher cipher,
        SealedContexts contexts,
        Duration pseudonymLifetime,
        Duration reauthLifetime)
        implements GroupCommit.Work<Change, Boolean> {

    /**
     * The proposed row carries the pseudonym that the peer used as its previous one. If that is the stored previous one,
     * the peer never got the current one, and the previous must outlive it.
     */
    private static final String REPLACE = """
            INSERT INTO aaa.temporary_identity AS stored (imsi, method, pseudonym, pseudonym_expiry,
                previous_pseudonym, previous_pseudonym_expiry, reauth_id, reauth_expiry, reauth_keys, reauth_counter, network_name)
            SELECT imsi, method, pseudonym, to_timestamp(pseudonym_expiry / 1000.0),
                used, 'epoch', reauth_id, to_timestamp(reauth_expiry / 1000.0), reauth_keys, 0, network_name
            FROM unnest(?::text[], ?::text[], ?::bytea[], ?::bigint[], ?::bytea[], ?::bytea[], ?::bigint[], ?::bytea[], ?::bytea[])
                AS batch (imsi, method, pseudonym, pseudonym_expiry, used, reauth_id, reauth_expiry, reauth_keys, network_name)
            ORDER BY imsi, method
            ON CONFLICT (imsi, method) DO UPDATE SET
                previous_pseudonym = CASE WHEN excluded.previous_pseudonym = stored.previous_pseudonym
                    THEN stored.previous_pseudonym ELSE stored.pseudonym END,
                previous_pseudonym_expiry = CASE WHEN excluded.previous_pseudonym = stored.previous_pseudonym
                    THEN stored.previous_pseudonym_expiry ELSE stored.pseudonym_expiry END,
                pseudonym = excluded.pseudonym, pseudonym_expiry = excluded.pseudonym_expiry,
                reauth_id = excluded.reauth_id, reauth_expiry = excluded.reauth_expiry, reauth_keys = excluded.reauth_keys,
                reauth_counter = 0, network_name = excluded.network_name
            """;

    /** The expiry stays: a context's lifetime counts from its full authentication. */
    private static final String SPEND = """
            UPDATE aaa.temporary_identity AS stored
            SET reauth_id = batch.next, reauth_counter = batch.counter,
                reauth_keys = CASE WHEN batch.next IS NOT NULL THEN stored.reauth_keys END
            FROM unnest(?::text[], ?::text[], ?::bytea[], ?::bytea[], ?::bigint[]) AS batch (imsi, method, spent, next, counter)
            WHERE stored.imsi = batch.imsi AND stored.method = batch.method AND stored.reauth_id = batch.spent
            RETURNING batch.spent
            """;

    private static final String REVOKE =
            "UPDATE aaa.temporary_identity SET reauth_id = NULL, reauth_keys = NULL WHERE imsi = ANY (?) AND reauth_id IS NOT NULL";

    private record Row(Imsi imsi, EapMethod method) {}

    @Override
    public List<Boolean> run(Connection connection, List<Change> batch) throws SQLException {
        revoke(connection, only(Change.Revoke.class, batch));
        Iterator<Boolean> confirmed = confirm(
                        connection,
                        only(Change.Confirm.class, batch).stream()
                                .map(change -> withoutRevokedContext(change.confirmation()))
                                .toList())
                .iterator();
        return batch.stream()
                .map(change -> change instanceof Change.Revoke || confirmed.next())
                .toList();
    }

    @Override
    public boolean isOneStatement(List<Change> batch) {
        List<Confirmation> confirmations = only(Change.Confirm.class, batch).stream()
                .map(Change.Confirm::confirmation)
                .toList();
        int full = only(Confirmation.Full.class, confirmations).size();
        return confirmations.size() == batch.size()
                && (full == 0 || full == batch.size())
                && rounds(confirmations).size() == 1;
    }

    private static void revoke(Connection connection, List<Change.Revoke> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement update = connection.prepareStatement(REVOKE)) {
            new Columns<>(update, rows).text(row -> row.imsi().digits());
            update.executeUpdate();
        }
    }

    /** A conversation that a revocation overtook may end well, but leaves nothing to continue from. */
    private Confirmation withoutRevokedContext(Confirmation confirmation) {
        return confirmation instanceof Confirmation.Full full
                ? new Confirmation.Full(
                        full.used(),
                        full.pseudonym(),
                        full.reauthId().filter(identity -> cipher.isUnrevoked(identity, full.imsi())),
                        full.context())
                : confirmation;
    }

    private List<Boolean> confirm(Connection connection, List<Confirmation> batch) throws SQLException {
        List<Boolean> stored = new ArrayList<>(Collections.nCopies(batch.size(), true));
        for (List<Integer> round : rounds(batch)) {
            List<Confirmation> confirmations = round.stream().map(batch::get).toList();
            replace(connection, only(Confirmation.Full.class, confirmations));
            Set<Octets> spent = spend(connection, only(Confirmation.Fast.class, confirmations));
            for (int index : round) {
                if (batch.get(index) instanceof Confirmation.Fast fast) {
                    stored.set(
                            index,
                            IdentityCipher.token(fast.spent())
                                    .filter(spent::contains)
                                    .isPresent());
                }
            }
        }
        return stored;
    }

    /** A statement may touch a row once, so the indexes of later confirmations for one row go into later rounds. */
    private static List<List<Integer>> rounds(List<Confirmation> batch) {
        Map<Row, Integer> seen = new HashMap<>();
        List<List<Integer>> rounds = new ArrayList<>();
        for (int index = 0; index < batch.size(); index++) {
            int round =
                    seen.merge(new Row(batch.get(index).imsi(), batch.get(index).method()), 1, Integer::sum) - 1;
            if (round == rounds.size()) {
                rounds.add(new ArrayList<>());
            }
            rounds.get(round).add(index);
        }
        return rounds;
    }

    private void replace(Connection connection, List<Confirmation.Full> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        long now = clock.millis();
        try (PreparedStatement insert = connection.prepareStatement(REPLACE)) {
            keyed(insert, rows)
                    .bytes(row -> row.pseudonym().flatMap(IdentityCipher::token))
                    .number(row -> now + pseudonymLifetime.toMillis())
                    .bytes(row -> IdentityCipher.token(row.used()))
                    .bytes(row -> row.reauthId().flatMap(IdentityCipher::token))
                    .number(row -> now + reauthLifetime.toMillis())
                    .bytes(row -> row.reauthId().map(issued -> contexts.seal(row.context())))
                    .bytes(row -> Optional.of(row.context().networkName()));
            insert.executeUpdate();
        }
    }

    private static Set<Octets> spend(Connection connection, List<Confirmation.Fast> rows) throws SQLException {
        Set<Octets> spent = new HashSet<>();
        if (rows.isEmpty()) {
            return spent;
        }
        try (PreparedStatement update = connection.prepareStatement(SPEND)) {
            keyed(update, rows)
                    .bytes(row -> IdentityCipher.token(row.spent()))
                    .bytes(row -> row.next().flatMap(IdentityCipher::token))
                    .number(Confirmation.Fast::counter);
            try (ResultSet row = update.executeQuery()) {
                while (row.next()) {
                    spent.add(Octets.copyOf(row.getBytes(1)));
                }
            }
        }
        return spent;
    }

    private static <T extends Confirmation> Columns<T> keyed(PreparedStatement statement, List<T> rows)
            throws SQLException {
        return new Columns<>(statement, rows)
                .text(row -> row.imsi().digits())
                .text(row -> row.method().id());
    }

    private static <T> List<T> only(Class<T> kind, List<?> items) {
        return items.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
