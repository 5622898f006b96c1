package dev.quintet.hlr.status;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Revokes for the servers that share this database, in the HLR's own transaction, so that it holds when the call returns. */
final class SharedRevocations {
    private static final Logger log = LoggerFactory.getLogger(SharedRevocations.class);

    /** No row if no server has used this database. It is asked each time, since one may start at any moment. */
    private static final String MAY_CALL = """
            SELECT has_schema_privilege(pronamespace, 'USAGE') AND has_function_privilege(pg_proc.oid, 'EXECUTE'), current_user
            FROM pg_proc JOIN pg_namespace ON pg_namespace.oid = pronamespace WHERE nspname = 'aaa' AND proname = 'withdraw'
            """;

    private SharedRevocations() {}

    static void revoke(Connection connection, Cancellation.Reason reason, List<Imsi> imsis) throws SQLException {
        // Only SWx knows of non-3GPP access, and there each authentication reads the profile.
        if (reason != Cancellation.Reason.NO_NON_3GPP_ACCESS && mayCall(connection)) {
            try (PreparedStatement call = connection.prepareStatement("SELECT aaa.withdraw(?::text[], ?)")) {
                new Columns<>(call, imsis).text(Imsi::digits);
                call.setString(2, reason.name());
                call.execute();
            }
        }
    }

    private static boolean mayCall(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(MAY_CALL)) {
            if (!row.next()) {
                return false;
            }
            if (!row.getBoolean(1)) {
                log.warn(
                        "Barring reaches the servers on this database only by cancellation, a moment later. To make it hold at once, grant {} USAGE on the schema aaa and EXECUTE on aaa.withdraw.",
                        row.getString(2));
            }
            return row.getBoolean(1);
        }
    }
}
