package dev.quintet.hlr.auc;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.log.LogLimiter;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes vectors. One leaves only after its SQN is committed, and orders are filled in the sequence that they came. */
public final class AuthenticationCentre implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(AuthenticationCentre.class);
    private static final long NO_WLAN_SQN = -1;

    /** In the order of the key, so that HLRs on one database cannot deadlock. */
    private static final String LOCK =
            "SELECT " + LockedSubscriber.COLUMNS + " FROM hlr.subscriber WHERE imsi = ANY (?) ORDER BY imsi FOR UPDATE";

    /** Its commit travels with it, which saves a round trip. An order that has timed out by then only wastes its SQN. */
    private static final String ADVANCE = """
            UPDATE hlr.subscriber SET sqn = batch.sqn, issued = batch.issued,
                wlan_sqn = nullif(batch.wlan_sqn, %d), wlan_issued = coalesce(batch.wlan_issued, subscriber.wlan_issued)
            FROM unnest(?::text[], ?::bigint[], ?::bytea[], ?::bigint[], ?::bytea[])
                AS batch (imsi, sqn, issued, wlan_sqn, wlan_issued)
            WHERE subscriber.imsi = batch.imsi;
            COMMIT
            """.formatted(NO_WLAN_SQN);

    private final SealedCredentials sealed;
    private final SqnRules rules;
    private final Randomness randomness;
    private final LogLimiter limiter;
    private final GroupCommit<VectorOrder, Delivery> orders;

    public AuthenticationCentre(Database database, SealedCredentials sealed, SqnRules rules, Randomness randomness) {
        this.sealed = sealed;
        this.rules = rules;
        this.randomness = randomness;
        this.limiter = new LogLimiter(log, database.clock(), Duration.ofSeconds(10), 20);
        this.orders = new GroupCommit<>("vector-orders", database, this::fill);
    }

    /** Never blocks, and never completes exceptionally. */
    public CompletableFuture<Delivery> order(VectorOrder order) {
        return orders.submit(order).exceptionally(failure -> Delivery.Refused.DATABASE_UNAVAILABLE);
    }

    @Override
    public void close() {
        orders.close();
    }

    private List<Delivery> fill(Connection connection, List<VectorOrder> batch) throws SQLException {
        Map<Imsi, LockedSubscriber> subscribers = lock(connection, batch);
        List<Delivery> deliveries = new ArrayList<>();
        for (VectorOrder order : batch) {
            LockedSubscriber subscriber = subscribers.get(order.imsi());
            Delivery delivery =
                    subscriber == null ? Delivery.Refused.UNKNOWN_SUBSCRIBER : subscriber.fill(order, randomness);
            if (delivery == Delivery.Refused.BAD_MAC_S && limiter.admits(order.imsi())) {
                log.warn("The AUTS of {} has a wrong MAC-S. Its SQN is unchanged.", order.imsi());
            } else if (delivery == Delivery.Refused.KEYS_UNREADABLE && limiter.admits(order.imsi())) {
                log.warn("The stored keys of {} have been altered. Give it its keys again.", order.imsi());
            }
            deliveries.add(delivery);
        }
        advance(
                connection,
                subscribers.values().stream()
                        .filter(LockedSubscriber::isChanged)
                        .toList());
        return deliveries;
    }

    private Map<Imsi, LockedSubscriber> lock(Connection connection, List<VectorOrder> batch) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(LOCK)) {
            new Columns<>(select, batch).text(order -> order.imsi().digits());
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
            update.execute();
        }
    }
}
