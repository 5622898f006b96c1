package dev.quintet.hlr.transfer;

import dev.quintet.core.sim.Amf;
import dev.quintet.hlr.subscriber.PendingChanges;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Writes the staged subscribers: new ones to their table, and updates to {@link PendingChanges}. It locks no existing
 * subscriber, so authentications go on.
 */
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
    /** The two arrays have a bit for each staged row. */
    private static final String INSERT_CHANGES = """
            INSERT INTO hlr.pending_change
            SELECT imsi, CASE WHEN rekeys THEN algorithm END, CASE WHEN rekeys THEN credentials END,
                CASE WHEN rekeys THEN single_counter END, amf, sqn, wlan_sqn, ind_bits, iccid, msisdn, label, barred, non_3gpp_access
            FROM (SELECT *, get_bit(?, n) = 1 AS rekeys FROM staged WHERE get_bit(?, n) = 1) AS changed ORDER BY imsi
            """;

    private static final String UNIQUE_VIOLATION = "23505";

    private Merge() {}

    /** False if someone has added one of the subscribers, or is importing one, since the comparison. */
    static boolean write(Connection connection, Comparison comparison, int stagedRows) throws SQLException {
        try {
            if (comparison.added() > 0 && !insert(connection, comparison.added())) {
                return false;
            }
            if (comparison.changed() > 0) {
                try (PreparedStatement insert = connection.prepareStatement(INSERT_CHANGES)) {
                    insert.setBytes(1, bits(comparison.rekeyedRows(), stagedRows));
                    insert.setBytes(2, bits(comparison.changedRows(), stagedRows));
                    insert.executeUpdate();
                }
            }
            return true;
        } catch (SQLException e) {
            if (UNIQUE_VIOLATION.equals(e.getSQLState())) {
                return false;
            }
            throw e;
        }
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
        }
    }

    private static byte[] bits(BitSet rows, int last) {
        return Arrays.copyOf(rows.toByteArray(), last / Byte.SIZE + 1);
    }
}
