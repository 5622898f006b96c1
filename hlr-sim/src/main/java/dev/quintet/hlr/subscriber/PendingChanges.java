package dev.quintet.hlr.subscriber;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.status.Cancellation;
import dev.quintet.hlr.status.Cancellations;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Applies the updates of committed imports, one slice in each transaction. If an HLR stops half-way, any HLR on the
 * database does the rest.
 */
public final class PendingChanges {
    /** A slice's rows are locked until its commit, and an authentication that needs one waits. */
    public static final int SLICE = 1000;

    /** One HLR at a time, so that an import that finds nothing pending knows that all of it has been applied. */
    private static final String LOCK_IMPORTS = "SELECT pg_advisory_xact_lock('hlr.pending_change'::regclass::int, 0)";

    private static final String BEGIN = LOCK_IMPORTS
            + "; SET LOCAL enable_seqscan = off; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; SET LOCAL jit = off";

    /** Locks rows in IMSI order, as the authentication centre does, so that the two cannot deadlock. */
    private static final String LOCK_SUBSCRIBERS = """
            SELECT imsi, CASE WHEN f.barred AND NOT s.barred THEN 'BARRED' WHEN f.credentials IS NOT NULL THEN 'REKEYED'
                WHEN s.non_3gpp_access AND NOT f.non_3gpp_access THEN 'NO_NON_3GPP_ACCESS' END AS withdrawal
            FROM hlr.pending_change f JOIN hlr.subscriber s USING (imsi) WHERE imsi = ANY (?) ORDER BY imsi FOR UPDATE OF s
            """;

    private static final String APPLY = """
            WITH f AS (DELETE FROM hlr.pending_change WHERE imsi = ANY (?) RETURNING *)
            UPDATE hlr.subscriber s SET
                algorithm = coalesce(f.algorithm, s.algorithm), credentials = coalesce(f.credentials, s.credentials),
                single_counter = coalesce(f.single_counter, s.single_counter),
                sqn = greatest(s.sqn, f.sqn),
                wlan_sqn = CASE WHEN f.wlan_sqn IS NULL THEN s.wlan_sqn ELSE greatest(f.wlan_sqn, coalesce(s.wlan_sqn, s.sqn)) END,
                amf = coalesce(f.amf, s.amf), ind_bits = coalesce(f.ind_bits, s.ind_bits),
                iccid = coalesce(f.iccid, s.iccid), msisdn = coalesce(f.msisdn, s.msisdn), label = coalesce(f.label, s.label),
                barred = coalesce(f.barred, s.barred), non_3gpp_access = coalesce(f.non_3gpp_access, s.non_3gpp_access)
            FROM f WHERE f.imsi = s.imsi
            """;

    private PendingChanges() {}

    /**
     * Applies all pending changes. The first slice commits with the caller's transaction, so a small import becomes
     * visible atomically.
     */
    public static void applyAll(Connection connection, Runnable onCommit) throws SQLException {
        for (String after = ""; ; ) {
            List<String> imsis = applySlice(connection, after);
            connection.commit();
            onCommit.run();
            if (imsis.size() < SLICE) {
                return;
            }
            after = imsis.get(SLICE - 1);
        }
    }

    /** Applies any changes that a stopped HLR left pending. */
    public static void finish(Database database) throws SQLException {
        try (Connection connection = database.pool().getConnection()) {
            if (isEmpty(connection)) {
                return;
            }

            connection.setAutoCommit(false);
            try {
                applyAll(connection, () -> {});
            } finally {
                connection.rollback();
            }
        }
    }

    /** Keeps other HLRs from committing an import, or applying one, until this transaction ends. */
    public static void lockImports(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(LOCK_IMPORTS);
        }
    }

    /**
     * Applies one subscriber's pending change. Call it before changing that subscriber, or the import would overwrite
     * the change later.
     */
    static void applyTo(Connection connection, Imsi imsi) throws SQLException {
        if (isPending(connection, imsi.digits())) {
            apply(connection, List.of(imsi.digits()));
        }
    }

    private static boolean isPending(Connection connection, String imsi) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement("SELECT FROM hlr.pending_change WHERE imsi = ?")) {
            select.setString(1, imsi);
            try (ResultSet row = select.executeQuery()) {
                return row.next();
            }
        }
    }

    public static boolean isEmpty(Connection connection) throws SQLException {
        try (Statement select = connection.createStatement();
                ResultSet row = select.executeQuery("SELECT FROM hlr.pending_change LIMIT 1")) {
            return !row.next();
        }
    }

    private static List<String> applySlice(Connection connection, String after) throws SQLException {
        List<String> imsis = new ArrayList<>();
        try (Statement begin = connection.createStatement();
                PreparedStatement next = connection.prepareStatement(
                        "SELECT imsi FROM hlr.pending_change WHERE imsi > ? ORDER BY imsi LIMIT " + SLICE)) {
            begin.execute(BEGIN);
            next.setString(1, after);
            try (ResultSet row = next.executeQuery()) {
                while (row.next()) {
                    imsis.add(row.getString(1));
                }
            }
        }
        if (!imsis.isEmpty()) {
            apply(connection, imsis);
        }
        return imsis;
    }

    private static void apply(Connection connection, List<String> imsis) throws SQLException {
        Map<Cancellation.Reason, List<Imsi>> withdrawn = lock(connection, imsis);
        try (PreparedStatement apply = connection.prepareStatement(APPLY)) {
            new Columns<>(apply, imsis).text(imsi -> imsi);
            apply.executeUpdate();
        }
        for (Map.Entry<Cancellation.Reason, List<Imsi>> each : withdrawn.entrySet()) {
            Cancellations.announce(connection, each.getKey(), each.getValue());
        }
    }

    private static Map<Cancellation.Reason, List<Imsi>> lock(Connection connection, List<String> imsis)
            throws SQLException {
        Map<Cancellation.Reason, List<Imsi>> withdrawn = new EnumMap<>(Cancellation.Reason.class);
        try (PreparedStatement lock = connection.prepareStatement(LOCK_SUBSCRIBERS)) {
            new Columns<>(lock, imsis).text(imsi -> imsi);
            try (ResultSet row = lock.executeQuery()) {
                while (row.next()) {
                    String reason = row.getString("withdrawal");
                    if (reason != null) {
                        withdrawn
                                .computeIfAbsent(Cancellation.Reason.valueOf(reason), none -> new ArrayList<>())
                                .add(new Imsi(row.getString("imsi")));
                    }
                }
            }
        }
        return withdrawn;
    }
}
