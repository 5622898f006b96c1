package dev.quintet.server.identity;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.service.database.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** The table {@code aaa.revocation}, through which barring holds at once for every server on the database. */
final class Revocations {
    /** A condition on a row of {@code aaa.temporary_identity} that is called {@code stored}. */
    static final String IS_REVOKED =
            "EXISTS (SELECT FROM aaa.revocation WHERE imsi = stored.imsi AND number > stored.revocation_number)";

    /**
     * An HLR on this database also sends each server a cancellation, some time after its own revocation. To count that as
     * another would void the contexts that were made in between.
     */
    private static final String CANCEL = """
            INSERT INTO aaa.revocation AS last (imsi, number, made)
            SELECT imsi, nextval('aaa.revocation_number'), now() FROM (SELECT DISTINCT unnest(?::text[]) AS imsi ORDER BY 1) AS given
            ON CONFLICT (imsi) DO UPDATE SET number = nextval('aaa.revocation_number'), made = excluded.made
            WHERE last.number > last.withdrawal_number
                OR last.made NOT BETWEEN clock_timestamp() - interval '1 minute' AND clock_timestamp()
            """;

    private static final String ERASE =
            "UPDATE aaa.temporary_identity AS stored SET reauth_id = NULL, reauth_keys = NULL"
                    + " WHERE imsi = ANY (?) AND reauth_id IS NOT NULL AND " + IS_REVOKED;

    /** Why an HLR on this database revoked. */
    enum Reason {
        BARRED,
        REMOVED,
        REKEYED;

        Failure failure(boolean fast) {
            String when = fast ? " since its last full authentication." : " after this challenge was made.";
            return switch (this) {
                case BARRED -> Cause.BARRED.because("The subscriber was barred" + when);
                case REMOVED -> Cause.UNKNOWN_SUBSCRIBER.because("The subscriber was removed" + when);
                case REKEYED ->
                    (fast ? Cause.BAD_IDENTITY : Cause.BAD_VECTOR)
                            .because("The subscriber's keys were changed" + when
                                    + " The next attempt uses the new ones.");
            };
        }
    }

    private Revocations() {}

    /** Follows an HLR's cancellations, and erases the keys of the contexts that are void. */
    static void cancel(Connection connection, List<Imsi> imsis) throws SQLException {
        for (String sql : List.of(CANCEL, ERASE)) {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                new Columns<>(statement, imsis).text(Imsi::digits);
                statement.executeUpdate();
            }
        }
    }
}
