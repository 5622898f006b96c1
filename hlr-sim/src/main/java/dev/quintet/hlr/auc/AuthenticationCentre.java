package dev.quintet.hlr.auc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes vectors. One leaves only after its SQN is committed, and orders are filled in the sequence that they came. */
public final class AuthenticationCentre implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(AuthenticationCentre.class);

    /** In the order of the key, so that HLRs on one database cannot deadlock. */
    private static final String LOCK =
            "SELECT imsi, k, opc, amf, sqn, issued FROM hlr.subscriber WHERE imsi = ANY (?) ORDER BY imsi FOR UPDATE";

    private static final String ADVANCE = """
            UPDATE hlr.subscriber SET sqn = batch.sqn, issued = batch.issued
            FROM unnest(?::text[], ?::bigint[], ?::bytea[]) AS batch (imsi, sqn, issued)
            WHERE subscriber.imsi = batch.imsi
            """;

    private final SqnRules rules;
    private final Randomness randomness;
    private final LogLimiter limiter;
    private final GroupCommit<VectorOrder, Delivery> orders;

    public AuthenticationCentre(Database database, SqnRules rules, Randomness randomness) {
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
        Map<Imsi, SubscriberKeys> subscribers = lock(connection, batch);
        List<Delivery> deliveries = new ArrayList<>();
        for (VectorOrder order : batch) {
            SubscriberKeys subscriber = subscribers.get(order.imsi());
            Delivery delivery = subscriber == null
                    ? Delivery.Refused.UNKNOWN_SUBSCRIBER
                    : subscriber.fill(order, rules, randomness);
            if (delivery == Delivery.Refused.BAD_MAC_S && limiter.admits(order.imsi())) {
                log.warn("The AUTS of {} has a wrong MAC-S. Its SQN is unchanged.", order.imsi());
            }
            deliveries.add(delivery);
        }
        try (PreparedStatement update = connection.prepareStatement(ADVANCE)) {
            new Columns<>(update, List.copyOf(subscribers.values()))
                    .text(subscriber -> subscriber.imsi().digits())
                    .number(subscriber -> subscriber.counter().last().value())
                    .bytes(subscriber -> Optional.of(subscriber.counter().encodeIssued()));
            update.executeUpdate();
        }
        return deliveries;
    }

    private static Map<Imsi, SubscriberKeys> lock(Connection connection, List<VectorOrder> batch) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(LOCK)) {
            new Columns<>(select, batch).text(order -> order.imsi().digits());
            Map<Imsi, SubscriberKeys> subscribers = new HashMap<>();
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    Imsi imsi = new Imsi(row.getString("imsi"));
                    Milenage keys = new Milenage(
                            new Secret(Octets.copyOf(row.getBytes("k"))),
                            new Secret(Octets.copyOf(row.getBytes("opc"))));
                    SqnCounter counter =
                            SqnCounter.decode(new Sqn(row.getLong("sqn")), Octets.copyOf(row.getBytes("issued")));
                    subscribers.put(imsi, new SubscriberKeys(imsi, keys, new Amf(row.getInt("amf")), counter));
                }
            }
            return subscribers;
        }
    }
}
