package dev.quintet.server.identity;

import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;

/** Erases what has expired. Look-ups check the time themselves, so this only frees space and forgets keys. */
record IdentityExpiry(Database database) implements PeriodicTask.Task {

    /** Few enough that no authentication waits long for a locked row. */
    private static final int ROWS_AT_ONCE = 5000;

    private static final String SOME_ROWS = " WHERE ctid IN (SELECT ctid FROM aaa.temporary_identity WHERE %s LIMIT "
            + ROWS_AT_ONCE + " FOR UPDATE SKIP LOCKED)";
    private static final List<String> STATEMENTS = List.of(
            "DELETE FROM aaa.temporary_identity"
                    + SOME_ROWS.formatted("greatest(pseudonym_expiry, previous_pseudonym_expiry, reauth_expiry) <= ?"),
            "UPDATE aaa.temporary_identity SET reauth_id = NULL, reauth_keys = NULL"
                    + SOME_ROWS.formatted("reauth_keys IS NOT NULL AND reauth_expiry <= ?"),
            // A revocation must outlast the conversations and the contexts that it voids.
            """
            DELETE FROM aaa.revocation WHERE ctid IN (
                SELECT ctid FROM aaa.revocation AS old WHERE made <= ?::timestamptz - interval '1 day' AND NOT EXISTS (
                    SELECT FROM aaa.temporary_identity WHERE imsi = old.imsi AND reauth_id IS NOT NULL AND revocation_number < old.number)
                LIMIT %d FOR UPDATE SKIP LOCKED)
            """.formatted(ROWS_AT_ONCE));

    @Override
    public void run() throws SQLException {
        OffsetDateTime now = database.clock().instant().atOffset(ZoneOffset.UTC);
        try (Connection connection = database.pool().getConnection()) {
            for (String sql : STATEMENTS) {
                try (PreparedStatement statement = connection.prepareStatement(sql)) {
                    statement.setObject(1, now);
                    int changed;
                    do {
                        changed = statement.executeUpdate();
                    } while (changed == ROWS_AT_ONCE);
                }
            }
        }
    }
}
