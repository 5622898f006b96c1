package dev.quintet.hlr.auc;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.log.LogLimiter;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes vectors. One leaves only after its SQN is committed, and a subscriber's orders are filled as they came. */
public final class AuthenticationCentre implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(AuthenticationCentre.class);

    private final TripletOrders triplets;
    private final RoutineOrders routine;
    private final LockedOrders locked;
    private final LogLimiter limiter;
    private final GroupCommit<VectorOrder, Delivery> orders;

    public AuthenticationCentre(Database database, SealedCredentials sealed, SqnRules rules, Randomness randomness) {
        this.triplets = new TripletOrders(sealed, randomness);
        this.routine = new RoutineOrders(sealed, rules, randomness);
        this.locked = new LockedOrders(sealed, rules, randomness);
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
        Map<Imsi, Credentials> keys = triplets.keys(connection, batch);
        if (keys.isEmpty()) {
            return fillCounted(connection, batch);
        }
        Predicate<VectorOrder> needsNoSqn = order -> order.tripletsOnly() && keys.containsKey(order.imsi());
        Iterator<Delivery> counted = fillCounted(
                        connection, batch.stream().filter(needsNoSqn.negate()).toList())
                .iterator();
        return batch.stream()
                .map(order -> needsNoSqn.test(order)
                        ? triplets.fill(order, requireNonNull(keys.get(order.imsi())))
                        : counted.next())
                .toList();
    }

    private List<Delivery> fillCounted(Connection connection, List<VectorOrder> batch) throws SQLException {
        Map<Imsi, Delivery> filled = routine.fill(connection, batch);
        List<VectorOrder> left = new ArrayList<>(batch);
        left.removeIf(order -> filled.containsKey(order.imsi()));
        Iterator<Delivery> rest = locked.fill(connection, left).iterator();
        List<Delivery> deliveries = new ArrayList<>(batch.size());
        for (VectorOrder order : batch) {
            Delivery delivery = filled.get(order.imsi());
            deliveries.add(delivery != null ? delivery : logged(order.imsi(), rest.next()));
        }
        return deliveries;
    }

    private Delivery logged(Imsi imsi, Delivery delivery) {
        if (delivery == Delivery.Refused.BAD_MAC_S && limiter.admits(imsi)) {
            log.warn("The AUTS of {} has a wrong MAC-S. Its SQN is unchanged.", imsi);
        } else if (delivery == Delivery.Refused.KEYS_UNREADABLE && limiter.admits(imsi)) {
            log.warn("The stored keys of {} have been altered. Give it its keys again.", imsi);
        } else if (delivery == Delivery.Refused.SQN_EXHAUSTED && limiter.admits(imsi)) {
            log.warn("The SQN of {} is at its end. Remove the subscriber and add it again, and reset its card.", imsi);
        }
        return delivery;
    }
}
