package dev.quintet.server.identity;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.ReauthContext;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.GroupCommit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Looks a batch of claims up in one statement. */
record IdentityReads(Clock clock, SealedContexts contexts) implements GroupCommit.Work<IdentityCipher.Claim, Event> {
    private static final String SELECT = """
            SELECT claim.position, greatest(pseudonym_expiry, previous_pseudonym_expiry) AS pseudonym_expiry,
                   reauth_id, reauth_expiry, reauth_keys, reauth_counter, network_name, %s AS revoked
            FROM unnest(?::text[], ?::text[]) WITH ORDINALITY AS claim (imsi, method, position)
            JOIN aaa.temporary_identity AS stored USING (imsi, method)
            """.formatted(Revocations.IS_REVOKED);

    @Override
    public List<Event> run(Connection connection, List<IdentityCipher.Claim> claims) throws SQLException {
        List<Event> events = new ArrayList<>(Collections.nCopies(claims.size(), new Event.IdentityUnknown()));
        connection.setAutoCommit(true);
        try (PreparedStatement select = connection.prepareStatement(SELECT)) {
            new Columns<>(select, claims)
                    .text(claim -> claim.imsi().digits())
                    .text(claim -> claim.method().id());
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    int index = row.getInt("position") - 1;
                    events.set(index, judge(claims.get(index), row));
                }
            }
        }
        return events;
    }

    private Event judge(IdentityCipher.Claim claim, ResultSet row) throws SQLException {
        if (claim.kind() == IdentityKind.PSEUDONYM) {
            // A pseudonym in hex holds no expiry, so it lasts as long as its subscriber's newest in hex.
            return isLive(row, "pseudonym_expiry")
                    ? new Event.PseudonymKnown(claim.imsi())
                    : new Event.IdentityUnknown();
        }
        byte[] stored = row.getBytes("reauth_id");
        if (stored == null
                || !Octets.copyOf(stored).equals(claim.token())
                || !isLive(row, "reauth_expiry")
                || row.getBoolean("revoked")) {
            return new Event.IdentityUnknown();
        }
        Optional<MethodKeys> keys =
                contexts.open(Octets.copyOf(row.getBytes("reauth_keys")), claim.imsi(), claim.method());
        if (keys.isEmpty()) {
            return new Event.IdentityUnknown();
        }
        return new Event.ReauthKnown(new ReauthContext(
                claim.imsi(), keys.get(), row.getInt("reauth_counter"), Octets.copyOf(row.getBytes("network_name"))));
    }

    private boolean isLive(ResultSet row, String column) throws SQLException {
        OffsetDateTime expiry = row.getObject(column, OffsetDateTime.class);
        return expiry != null && expiry.toInstant().isAfter(clock.instant());
    }
}
