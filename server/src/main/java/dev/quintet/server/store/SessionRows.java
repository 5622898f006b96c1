package dev.quintet.server.store;

import dev.quintet.core.bytes.Octets;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The statements on the table {@code aaa.conversation}. */
final class SessionRows {
    /** The size of a request's hash. */
    static final int HASH_SIZE = 16;

    enum Kind {
        LOCK,
        SAVE,
        END
    }

    /** It takes effect only if the row's version is one less, or if {@code version} is 1 and there is no row. */
    record Write(
            Kind kind,
            Duration hold,
            Octets key,
            int version,
            String client,
            Octets request,
            Supplier<Optional<Octets>> body,
            Optional<Octets> reply) {}

    /** {@code lockedFor} is the request that has a lease, while that lasts. {@code answered} is newest first. */
    record Row(
            String client,
            int version,
            boolean ended,
            Optional<Octets> lockedFor,
            List<Octets> answered,
            Optional<Octets> reply,
            Optional<Octets> body) {}

    record Expired(Octets key, int version, Octets body) {}

    /** {@code expired} are the sessions that timed out after at least one reply. */
    record Sweep(List<Expired> expired, int running) {}

    /** A lock lasts 3 s beyond its hold, in case its server dies. An ended row stays 30 s. The last 100 requests are remembered. OFFSET 0 keeps the planner from hashing the whole table. */
    private static final String WRITE = """
            INSERT INTO aaa.conversation AS stored
                (state, version, client, server, deadline, lease, locked_for, answered, body, reply, ended)
            SELECT state, version, client, ?,
                now() + CASE kind WHEN 'END' THEN 30000 ELSE ? END * interval '1 millisecond',
                CASE kind WHEN 'LOCK' THEN now() + (3000 + hold) * interval '1 millisecond' ELSE '-infinity' END,
                CASE kind WHEN 'LOCK' THEN request END,
                CASE kind WHEN 'LOCK' THEN '' ELSE request END,
                body, reply, kind = 'END'
            FROM (SELECT unnest(?::text[]), unnest(?::bytea[]), unnest(?::bigint[]), unnest(?::text[]), unnest(?::bytea[]),
                    unnest(?::bytea[]), unnest(?::bytea[]), unnest(?::bigint[]))
                AS batch (kind, state, version, client, request, body, reply, hold)
            WHERE version = 1 OR EXISTS (SELECT FROM aaa.conversation WHERE state = batch.state AND version = batch.version - 1 OFFSET 0)
            ON CONFLICT (state) DO UPDATE SET
                version = excluded.version, server = excluded.server, ended = excluded.ended,
                lease = excluded.lease, locked_for = excluded.locked_for,
                answered = substring(excluded.answered || stored.answered FOR 1600),
                deadline = CASE WHEN excluded.ended THEN excluded.deadline ELSE stored.deadline END,
                body = CASE WHEN excluded.locked_for IS NULL THEN excluded.body ELSE stored.body END,
                reply = CASE WHEN excluded.locked_for IS NULL THEN excluded.reply ELSE stored.reply END
            WHERE stored.version = excluded.version - 1
            RETURNING state
            """;

    /** A lease far ahead is from before a step back of the clock. */
    private static final String READ = """
            SELECT state, client, version, ended, answered, reply, body,
                CASE WHEN lease BETWEEN now() AND now() + interval '1 minute' THEN locked_for END AS locked_for
            FROM aaa.conversation WHERE state = ANY (?)
            """;

    /**
     * The server that wrote last has the whole trace, so the others leave its rows to it for 2 s. No conversation lasts over
     * ten minutes, so a later deadline is from before a step back of the clock.
     */
    private static final String EXPIRE = """
            DELETE FROM aaa.conversation WHERE ctid = ANY (ARRAY(
                SELECT ctid FROM aaa.conversation WHERE NOT ended AND (deadline > now() + interval '11 minutes'
                    OR (deadline < now() AND lease < now() AND (server = ? OR deadline < now() - interval '2 seconds')))
                LIMIT 5000 FOR UPDATE SKIP LOCKED))
            RETURNING state, version, body
            """;

    private static final String DELETE_ENDED = """
            DELETE FROM aaa.conversation WHERE ctid = ANY (ARRAY(
                SELECT ctid FROM aaa.conversation WHERE ended AND deadline < now() LIMIT 50000 FOR UPDATE SKIP LOCKED
            ) || ARRAY(
                SELECT ctid FROM aaa.conversation WHERE ended AND deadline > now() + interval '11 minutes'
                LIMIT 50000 FOR UPDATE SKIP LOCKED))
            """;

    /** Autovacuum comes once a minute. Under load the dead rows would outgrow PostgreSQL's buffers by then. */
    private static final int WRITES_PER_VACUUM = 40_000;

    private final Duration timeout;
    private final long server;
    private final AtomicInteger writesSinceVacuum = new AtomicInteger();

    /** {@code server} tells this server's rows from those of other replicas. */
    SessionRows(Duration timeout, long server) {
        this.timeout = timeout;
        this.server = server;
    }

    /** Says of each write whether it took effect. No two may have the same key. */
    List<Boolean> write(Connection connection, List<Write> batch) throws SQLException {
        // In the order of the key, so that replicas cannot deadlock.
        List<Write> sorted = new ArrayList<>(batch);
        sorted.sort(Comparator.comparingLong(
                write -> write.key().slice(0, Long.BYTES).toNumber()));
        Set<Octets> written = new HashSet<>();
        connection.setAutoCommit(true);
        try (PreparedStatement upsert = connection.prepareStatement(WRITE)) {
            new Columns<>(upsert, sorted)
                    .constant(server)
                    .constant(timeout.toMillis())
                    .text(write -> write.kind().name())
                    .bytes(write -> Optional.of(write.key()))
                    .number(Write::version)
                    .text(Write::client)
                    .bytes(write -> Optional.of(write.request()))
                    .bytes(write -> write.body().get())
                    .bytes(Write::reply)
                    .number(write -> write.hold().toMillis());
            try (ResultSet row = upsert.executeQuery()) {
                while (row.next()) {
                    written.add(Octets.copyOf(row.getBytes(1)));
                }
            }
        }
        writesSinceVacuum.addAndGet(written.size());
        return batch.stream().map(write -> written.contains(write.key())).toList();
    }

    static List<Optional<Row>> read(Connection connection, List<Octets> keys) throws SQLException {
        Map<Octets, Row> found = new HashMap<>();
        connection.setAutoCommit(true);
        try (PreparedStatement select = connection.prepareStatement(READ)) {
            new Columns<>(select, keys).bytes(Optional::of);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    found.put(
                            Octets.copyOf(row.getBytes("state")),
                            new Row(
                                    row.getString("client"),
                                    row.getInt("version"),
                                    row.getBoolean("ended"),
                                    bytes(row, "locked_for"),
                                    Octets.copyOf(row.getBytes("answered")).split(HASH_SIZE),
                                    bytes(row, "reply"),
                                    bytes(row, "body")));
                }
            }
        }
        return keys.stream().map(key -> Optional.ofNullable(found.get(key))).toList();
    }

    /** Deletes the rows that are past their deadline. */
    Sweep sweep(Database database) throws SQLException {
        try (Connection connection = database.pool().getConnection();
                Statement statement = connection.createStatement()) {
            if (writesSinceVacuum.get() >= WRITES_PER_VACUUM) {
                writesSinceVacuum.set(0);
                statement.execute("VACUUM (SKIP_LOCKED, TRUNCATE false) aaa.conversation");
            }
            connection.setAutoCommit(false);
            // The table fills within seconds, long before its statistics say so.
            statement.execute("SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off");
            List<Expired> expired = expire(connection);
            statement.executeUpdate(DELETE_ENDED);
            try (ResultSet row = statement.executeQuery("SELECT count(*) FROM aaa.conversation WHERE NOT ended")) {
                row.next();
                Sweep sweep = new Sweep(expired, row.getInt(1));
                connection.commit();
                return sweep;
            }
        }
    }

    private List<Expired> expire(Connection connection) throws SQLException {
        List<Expired> expired = new ArrayList<>();
        try (PreparedStatement delete = connection.prepareStatement(EXPIRE)) {
            delete.setLong(1, server);
            try (ResultSet row = delete.executeQuery()) {
                while (row.next()) {
                    Optional<Octets> body = bytes(row, "body");
                    if (body.isPresent()) {
                        expired.add(
                                new Expired(Octets.copyOf(row.getBytes("state")), row.getInt("version"), body.get()));
                    }
                }
            }
        }
        return expired;
    }

    private static Optional<Octets> bytes(ResultSet row, String column) throws SQLException {
        return Optional.ofNullable(row.getBytes(column)).map(Octets::copyOf);
    }
}
