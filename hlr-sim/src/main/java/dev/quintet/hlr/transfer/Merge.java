package dev.quintet.hlr.transfer;

import dev.quintet.core.sim.Amf;
import dev.quintet.hlr.standing.Withdrawal;
import dev.quintet.hlr.standing.Withdrawals;
import dev.quintet.service.database.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/** Writes the staged subscribers to their table. New rows hold nobody up, so they go first and the changes last. */
final class Merge {
    private static final int ANALYZE_FROM = 1000;
    private static final String INSERT = """
            INSERT INTO hlr.subscriber
                (imsi, algorithm, credentials, amf, sqn, wlan_sqn, ind_bits, iccid, msisdn, label, barred, non_3gpp_access,
                single_counter)
            SELECT imsi, algorithm, credentials, coalesce(amf, ?), coalesce(sqn, 0), wlan_sqn, ind_bits, iccid, msisdn, label,
                coalesce(barred, false), coalesce(non_3gpp_access, true), single_counter
            FROM staged f WHERE NOT EXISTS (SELECT FROM hlr.subscriber s WHERE s.imsi = f.imsi) ORDER BY imsi
            """;
    private static final String SELECT_CHANGES = """
            CREATE TEMPORARY TABLE changed ON COMMIT DROP AS
            SELECT f.*, c.rekeys = 1 AS rekeys FROM staged f JOIN unnest(?::bigint[], ?::bigint[]) AS c (n, rekeys) USING (n)
            """;
    /** In the order of the key, as the authentication centre locks, so that the two cannot deadlock. */
    private static final String LOCK =
            "SELECT count(*) FROM (SELECT FROM hlr.subscriber s JOIN changed USING (imsi) ORDER BY s.imsi FOR UPDATE OF s) AS locked";

    private static final String UPDATE = """
            UPDATE hlr.subscriber s SET
                algorithm = CASE WHEN f.rekeys THEN f.algorithm ELSE s.algorithm END,
                credentials = CASE WHEN f.rekeys THEN f.credentials ELSE s.credentials END,
                single_counter = CASE WHEN f.rekeys THEN f.single_counter ELSE s.single_counter END,
                sqn = greatest(s.sqn, f.sqn),
                wlan_sqn = CASE WHEN f.wlan_sqn IS NULL THEN s.wlan_sqn ELSE greatest(f.wlan_sqn, coalesce(s.wlan_sqn, s.sqn)) END,
                amf = coalesce(f.amf, s.amf), ind_bits = coalesce(f.ind_bits, s.ind_bits),
                iccid = coalesce(f.iccid, s.iccid), msisdn = coalesce(f.msisdn, s.msisdn), label = coalesce(f.label, s.label),
                barred = coalesce(f.barred, s.barred), non_3gpp_access = coalesce(f.non_3gpp_access, s.non_3gpp_access)
            FROM changed f WHERE f.imsi = s.imsi
            """;
    private static final String UNIQUE_VIOLATION = "23505";

    private Merge() {}

    /** False if someone has added or removed one of the subscribers since the comparison. */
    static boolean apply(Connection connection, Comparison comparison) throws SQLException {
        return (comparison.added() == 0 || insert(connection, comparison.added()))
                && (comparison.changed() == 0 || update(connection, comparison.changes()));
    }

    private static boolean insert(Connection connection, int expected) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(INSERT);
                Statement statement = connection.createStatement()) {
            insert.setInt(1, Amf.DEFAULT.value());
            int added = insert.executeUpdate();
            if (added >= ANALYZE_FROM) {
                // Plans that were cached for a small table would scan all of this one for each vector.
                statement.execute("ANALYZE hlr.subscriber (imsi)");
            }
            return added == expected;
        } catch (SQLException e) {
            if (UNIQUE_VIOLATION.equals(e.getSQLState())) {
                return false;
            }
            throw e;
        }
    }

    private static boolean update(Connection connection, List<Comparison.Change> changes) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(SELECT_CHANGES);
                Statement statement = connection.createStatement()) {
            new Columns<>(select, changes).number(Comparison.Change::row).number(change -> change.rekeys() ? 1 : 0);
            select.execute();
            statement.execute("ANALYZE changed (imsi)");
            statement.execute(LOCK);
            if (statement.executeUpdate(UPDATE) != changes.size()) {
                return false;
            }
        }
        for (Withdrawal.Reason reason : Withdrawal.Reason.values()) {
            Withdrawals.announce(
                    connection,
                    reason,
                    changes.stream()
                            .filter(change -> change.withdrawal().equals(Optional.of(reason)))
                            .map(Comparison.Change::imsi)
                            .toList());
        }
        return true;
    }
}
