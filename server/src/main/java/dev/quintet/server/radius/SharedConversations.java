package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.store.ConversationSettings;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.radius.RadiusAttribute;
import io.netty.channel.EventLoop;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Conversations and replies in PostgreSQL, so that any replica can take any packet. */
final class SharedConversations implements Conversations, AutoCloseable {
    private static final Duration SWEEP = Duration.ofMillis(500);
    private static final String PLACE = "aaa.conversation";

    /** How long a request belongs to the server that heard it first. */
    private static final String LEASE = "interval '3 seconds'";

    private static final String TAKE = """
        SELECT position, taken.* FROM (
            SELECT * FROM unnest(?::bytea[], ?::bigint[], ?::bytea[], ?::text[], ?::bigint[])
                WITH ORDINALITY AS given (hash, taker, state, client, may_open, position) ORDER BY hash) AS batch,
            aaa.take_request(hash, taker, state, client, may_open = 1, %s) AS taken
        """.formatted(LEASE);
    private static final String RELEASE = """
        SELECT position, aaa.release_request(hash, taker, reply, state, client, body, millis * interval '1 millisecond') FROM (
            SELECT * FROM unnest(?::bytea[], ?::bigint[], ?::bytea[], ?::bytea[], ?::text[], ?::bytea[], ?::bigint[])
                WITH ORDINALITY AS given (hash, taker, reply, state, client, body, millis, position) ORDER BY hash) AS batch
        """;

    private enum Standing {
        NEW,
        RUNNING,
        REPEATED,
        BUSY,
        UNKNOWN
    }

    private record Taking(Request request, long token, boolean mayOpen) {}

    private record Taken(Standing standing, Optional<Octets> content) {}

    private record Releasing(Lease lease, Request request, Optional<EapSession> next, Optional<Octets> reply) {}

    private final ConversationSettings limits;
    private final JdbcClient sql;
    private final Sealer sealer;
    private final EventLoop loop;
    private final Randomness randomness;
    private final GroupCommit<Taking, Taken> takes;
    private final GroupCommit<Releasing, Boolean> releases;
    private final Queue<EapSession> overdue = new ConcurrentLinkedQueue<>();
    private final PeriodicTask sweeper;
    private volatile int waiting;

    SharedConversations(
            ConversationSettings limits, Database database, Sealer sealer, EventLoop loop, Randomness randomness) {
        this.limits = limits;
        this.sql = JdbcClient.create(database.pool());
        this.sealer = sealer;
        this.loop = loop;
        this.randomness = randomness;
        takes = new GroupCommit<>("conversation-takes", database, SharedConversations::takeAll);
        releases = new GroupCommit<>("conversation-releases", database, this::releaseAll);
        sweeper = new PeriodicTask("conversation-expiry", database, SWEEP, this::sweep);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The last stage takes every failure.
    public void take(Request request, boolean mayOpen, LookupCallback callback) {
        boolean full = waiting >= limits.max();
        Taking taking = new Taking(request, randomness.next(Long.BYTES).toNumber(), mayOpen && !full);
        takes.submit(taking)
                .whenCompleteAsync(
                        (taken, failure) -> {
                            if (failure != null) {
                                callback.onObstacle(LookupFailure.STORE_UNAVAILABLE);
                                return;
                            }
                            switch (taken.standing()) {
                                case NEW ->
                                    callback.onLease(new Lease(
                                            randomness.next(ConversationTable.STATE_SIZE),
                                            Optional.empty(),
                                            taking.token()));
                                case RUNNING ->
                                    open(taken.content().orElseThrow())
                                            .ifPresentOrElse(
                                                    session -> callback.onLease(new Lease(
                                                            state(request), Optional.of(session), taking.token())),
                                                    () -> callback.onObstacle(LookupFailure.UNREADABLE));
                                case REPEATED -> callback.onRepeated(taken.content());
                                case BUSY -> callback.onObstacle(LookupFailure.BUSY);
                                case UNKNOWN ->
                                    callback.onObstacle(mayOpen ? LookupFailure.FULL : LookupFailure.UNKNOWN_STATE);
                            }
                        },
                        loop);
    }

    /** If the database fails, the reply still goes: an accept is durable already, and a challenge's answer will be refused. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // No stage fails.
    public void release(
            Lease lease, Request request, Optional<EapSession> next, Optional<Octets> reply, Consumer<Boolean> then) {
        releases.submit(new Releasing(lease, request, next, reply))
                .exceptionally(failure -> true)
                .thenAcceptAsync(then, loop);
    }

    @Override
    public void expire(Consumer<EapSession> report) {
        for (EapSession session = overdue.poll(); session != null; session = overdue.poll()) {
            report.accept(session);
        }
    }

    /** Any replica can go on with them, but this may be the last. The count lags, so it is never taken for none. */
    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public void close() {
        sweeper.close();
        takes.close();
        releases.close();
    }

    /** No conversation lasts over ten minutes, so a later time is from before a step back of the clock. */
    private void sweep() {
        sql.sql("""
                DELETE FROM aaa.conversation WHERE state IN (
                    SELECT state FROM aaa.conversation
                    WHERE (deadline < now() AND lease < now()) OR deadline > now() + interval '11 minutes'
                    LIMIT 5000 FOR UPDATE SKIP LOCKED)
                RETURNING body
                """)
                .query((row, number) -> Octets.copyOf(row.getBytes(1)))
                .list()
                .forEach(body -> open(body).ifPresent(overdue::add));
        sql.sql(
                        "DELETE FROM aaa.reply WHERE ctid = ANY (ARRAY(SELECT ctid FROM aaa.reply WHERE lease NOT BETWEEN now() - interval '30 seconds' AND now() + interval '11 minutes' FOR UPDATE SKIP LOCKED))")
                .update();
        waiting = sql.sql("SELECT count(*) FROM aaa.conversation")
                .query(Integer.class)
                .single();
    }

    private Optional<EapSession> open(Octets body) {
        return sealer.open(body, PLACE).flatMap(bytes -> Snapshot.restore(bytes.reveal()));
    }

    private static List<Taken> takeAll(Connection connection, List<Taking> batch) throws SQLException {
        try (PreparedStatement call = connection.prepareStatement(TAKE)) {
            new Columns<>(call, batch)
                    .bytes(taking -> hash(taking.request()))
                    .number(Taking::token)
                    .bytes(taking -> Optional.of(state(taking.request())))
                    .text(taking -> taking.request().client().name())
                    .number(taking -> taking.mayOpen() ? 1 : 0);
            return inOrder(
                    call,
                    (row, number) -> new Taken(
                            Standing.valueOf(row.getString("standing")),
                            Optional.ofNullable(row.getBytes("content")).map(Octets::copyOf)));
        }
    }

    private List<Boolean> releaseAll(Connection connection, List<Releasing> batch) throws SQLException {
        try (PreparedStatement call = connection.prepareStatement(RELEASE)) {
            new Columns<>(call, batch)
                    .bytes(item -> hash(item.request()))
                    .number(item -> item.lease().token())
                    .bytes(Releasing::reply)
                    .bytes(item -> Optional.of(item.lease().state()))
                    .text(item -> item.request().client().name())
                    .bytes(item -> item.next().map(session -> sealer.seal(new Secret(Snapshot.of(session)), PLACE)))
                    .number(item -> limits.timeout().toMillis());
            return inOrder(call, (row, number) -> row.getBoolean(2));
        }
    }

    private static <T> List<T> inOrder(PreparedStatement call, org.springframework.jdbc.core.RowMapper<T> mapper)
            throws SQLException {
        SortedMap<Integer, T> results = new TreeMap<>();
        try (ResultSet row = call.executeQuery()) {
            while (row.next()) {
                results.put(row.getInt("position"), mapper.mapRow(row, 0));
            }
        }
        return List.copyOf(results.values());
    }

    /** A retransmission has the same bytes, whichever source port a balancer gives it. */
    private static Optional<Octets> hash(Request request) {
        return Optional.of(Hash.SHA256.digest(
                request.packet().encode(), Octets.utf8(request.client().name())));
    }

    private static Octets state(Request request) {
        return request.packet().find(RadiusAttribute.STATE).orElse(Octets.EMPTY);
    }
}
