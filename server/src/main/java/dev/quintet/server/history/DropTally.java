package dev.quintet.server.history;

import dev.quintet.server.outcome.Drop;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.wire.net.Addresses;
import java.net.InetAddress;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Drops by source and cause, until they are added to the database. */
final class DropTally {
    static final int MAX_SOURCES = 1000;

    private static final String ADD = """
        INSERT INTO aaa.dropped AS stored
        SELECT source, cause, count, to_timestamp(first / 1000.0), to_timestamp(last / 1000.0), explanation
        FROM unnest(?::text[], ?::text[], ?::bigint[], ?::bigint[], ?::bigint[], ?::text[]) AS batch (source, cause, count, first, last, explanation)
        ORDER BY source, cause
        ON CONFLICT (source, cause) DO UPDATE
        SET count = stored.count + excluded.count, first_seen = least(stored.first_seen, excluded.first_seen),
            last_seen = excluded.last_seen, explanation = excluded.explanation
        """;

    private record Key(InetAddress source, Drop.Reason reason) {}

    private record Tally(Drop latest, long count, Instant first, Instant last) {
        Tally plus(Tally later) {
            return new Tally(later.latest, count + later.count, first, later.last);
        }
    }

    private final Map<Key, Tally> tallies = new ConcurrentHashMap<>();
    private final List<Tally> unwritten = new ArrayList<>();

    /** False if there is no room for another source. */
    boolean add(Drop drop, Instant now) {
        Key key = new Key(drop.source(), drop.reason());
        if (tallies.size() >= MAX_SOURCES && !tallies.containsKey(key)) {
            return false;
        }
        tallies.merge(key, new Tally(drop, 1, now, now), Tally::plus);
        return true;
    }

    void flush(Database database) throws SQLException {
        if (unwritten.isEmpty()) {
            List.copyOf(tallies.keySet()).forEach(key -> unwritten.add(tallies.remove(key)));
        }
        if (unwritten.isEmpty()) {
            return;
        }
        try (Connection connection = database.pool().getConnection();
                PreparedStatement upsert = connection.prepareStatement(ADD)) {
            new Columns<>(upsert, unwritten)
                    .text(tally -> Addresses.format(tally.latest().source()))
                    .text(tally -> tally.latest().reason().id())
                    .number(Tally::count)
                    .number(tally -> tally.first().toEpochMilli())
                    .number(tally -> tally.last().toEpochMilli())
                    .text(tally -> tally.latest().explanation());
            upsert.executeUpdate();
        }
        unwritten.clear();
    }
}
