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

/** Makes vectors. Each is returned only after its SQN is committed. A subscriber's requests are served in arrival order. */
public final class AuthenticationCentre implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(AuthenticationCentre.class);

    private final TripletIssuer triplets;
    private final FastPathIssuer fastPath;
    private final LockingIssuer locked;
    private final LogLimiter limiter;
    private final GroupCommit<VectorRequest, VectorResult> requests;

    public AuthenticationCentre(Database database, SealedCredentials sealed, SqnRules rules, Randomness randomness) {
        this.triplets = new TripletIssuer(sealed, randomness);
        this.fastPath = new FastPathIssuer(sealed, rules, randomness);
        this.locked = new LockingIssuer(sealed, rules, randomness);
        this.limiter = new LogLimiter(log, database.clock(), Duration.ofSeconds(10), 20);
        this.requests = new GroupCommit<>("vector-requests", database, this::issue);
    }

    /** Never blocks, and never completes exceptionally. */
    public CompletableFuture<VectorResult> request(VectorRequest request) {
        return requests.submit(request).exceptionally(failure -> VectorResult.Refused.DATABASE_UNAVAILABLE);
    }

    @Override
    public void close() {
        requests.close();
    }

    private List<VectorResult> issue(Connection connection, List<VectorRequest> batch) throws SQLException {
        Map<Imsi, Credentials> keys = triplets.keys(connection, batch);
        if (keys.isEmpty()) {
            return issueWithSqn(connection, batch);
        }
        Predicate<VectorRequest> needsNoSqn = request -> request.tripletsOnly() && keys.containsKey(request.imsi());
        Iterator<VectorResult> counted = issueWithSqn(
                        connection, batch.stream().filter(needsNoSqn.negate()).toList())
                .iterator();
        return batch.stream()
                .map(request -> needsNoSqn.test(request)
                        ? triplets.issue(request, requireNonNull(keys.get(request.imsi())))
                        : counted.next())
                .toList();
    }

    private List<VectorResult> issueWithSqn(Connection connection, List<VectorRequest> batch) throws SQLException {
        Map<Imsi, VectorResult> issued = fastPath.issue(connection, batch);
        List<VectorRequest> left = new ArrayList<>(batch);
        left.removeIf(request -> issued.containsKey(request.imsi()));
        Iterator<VectorResult> rest = locked.issue(connection, left).iterator();
        List<VectorResult> results = new ArrayList<>(batch.size());
        for (VectorRequest request : batch) {
            VectorResult result = issued.get(request.imsi());
            results.add(result != null ? result : logged(request.imsi(), rest.next()));
        }
        return results;
    }

    private VectorResult logged(Imsi imsi, VectorResult result) {
        if (result == VectorResult.Refused.BAD_MAC_S && limiter.admits(imsi)) {
            log.warn("The AUTS of {} has a wrong MAC-S. Its SQN is unchanged.", imsi);
        } else if (result == VectorResult.Refused.KEYS_UNREADABLE && limiter.admits(imsi)) {
            log.warn("The stored keys of {} have been altered. Give it its keys again.", imsi);
        } else if (result == VectorResult.Refused.SQN_EXHAUSTED && limiter.admits(imsi)) {
            log.warn("The SQN of {} is at its end. Remove the subscriber and add it again, and reset its card.", imsi);
        }
        return result;
    }
}
