package dev.quintet.hlr.auc;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Serves any request, in a transaction that locks the subscribers, works in memory and writes their counters back. */
record LockingIssuer(SealedCredentials sealed, SqnRules rules, Randomness randomness) {
    private static final long NO_WLAN_SQN = -1;

    /** In the order of the key, so that HLRs on one database cannot deadlock. */
    private static final String LOCK =
            "SELECT " + LockedSubscriber.COLUMNS + " FROM hlr.subscriber WHERE imsi = ANY (?) ORDER BY imsi FOR UPDATE";

    private static final String ADVANCE = """
            UPDATE hlr.subscriber SET sqn = batch.sqn, issued = batch.issued, single_counter = batch.wlan_issued IS NULL,
                wlan_sqn = nullif(batch.wlan_sqn, %d), wlan_issued = coalesce(batch.wlan_issued, subscriber.wlan_issued)
            FROM unnest(?::text[], ?::bigint[], ?::bytea[], ?::bigint[], ?::bytea[])
                AS batch (imsi, sqn, issued, wlan_sqn, wlan_issued)
            WHERE subscriber.imsi = batch.imsi
            """.formatted(NO_WLAN_SQN);

    /** One result for each request. The caller commits. */
    List<VectorResult> issue(Connection connection, List<VectorRequest> batch) throws SQLException {
        if (batch.isEmpty()) {
            return List.of();
        }
        connection.setAutoCommit(false);
        Map<Imsi, LockedSubscriber> subscribers = lock(connection, batch);
        List<VectorResult> results = new ArrayList<>();
        for (VectorRequest request : batch) {
            LockedSubscriber subscriber = subscribers.get(request.imsi());
            results.add(
                    subscriber == null
                            ? VectorResult.Refused.UNKNOWN_SUBSCRIBER
                            : subscriber.issue(request, randomness));
        }
        advance(
                connection,
                subscribers.values().stream()
                        .filter(LockedSubscriber::isChanged)
                        .toList());
        return results;
    }

    private Map<Imsi, LockedSubscriber> lock(Connection connection, List<VectorRequest> batch) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(LOCK)) {
            new Columns<>(select, batch).text(request -> request.imsi().digits());
            Map<Imsi, LockedSubscriber> subscribers = new LinkedHashMap<>();
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    LockedSubscriber subscriber = new LockedSubscriber(row, sealed, rules);
                    subscribers.put(subscriber.imsi(), subscriber);
                }
            }
            return subscribers;
        }
    }

    private static void advance(Connection connection, List<LockedSubscriber> changed) throws SQLException {
        if (changed.isEmpty()) {
            return;
        }
        try (PreparedStatement update = connection.prepareStatement(ADVANCE)) {
            new Columns<>(update, changed)
                    .text(row -> row.imsi().digits())
                    .number(row -> row.counter().last().value())
                    .bytes(row -> Optional.of(row.counter().encodeIssued()))
                    .number(row -> row.wlanCounter()
                            .map(counter -> counter.last().value())
                            .orElse(NO_WLAN_SQN))
                    .bytes(row -> row.wlanCounter().map(SqnCounter::encodeIssued));
            update.executeUpdate();
        }
    }
}
