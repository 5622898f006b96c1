package dev.quintet.hlr.probe;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.service.probe.ProbeRequest;
import dev.quintet.service.probe.Reading;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A subscriber under diagnosis, and the tickets of its readings. A ticket is an expiry time and a MAC under the stored
 * keys. So only the API can issue one, every replica can check it, and a change of keys voids it.
 */
record Subject(Imsi imsi, Credentials stored, Amf amf, Candidates candidates) {
    private static final int EXPIRY_SIZE = 4;
    private static final int NETWORK_DIGITS = 5;
    private static final String WITH_NEIGHBOURS = """
            (SELECT imsi, credentials, amf FROM hlr.subscriber WHERE imsi < ? ORDER BY imsi DESC LIMIT 1)
            UNION ALL (SELECT imsi, credentials, amf FROM hlr.subscriber WHERE imsi >= ? ORDER BY imsi LIMIT 2)
            """;

    /** Empty unless the subscriber is there and has a key that can be read. */
    static Optional<Subject> read(Connection connection, Imsi imsi, SealedCredentials sealed, Domain domain)
            throws SQLException {
        Map<Imsi, Credentials> rows = new LinkedHashMap<>();
        Amf amf = Amf.DEFAULT;
        try (PreparedStatement select = connection.prepareStatement(WITH_NEIGHBOURS)) {
            select.setString(1, imsi.digits());
            select.setString(2, imsi.digits());
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    Imsi found = new Imsi(row.getString(1));
                    amf = found.equals(imsi) ? new Amf(row.getInt(3)) : amf;
                    sealed.open(found, Octets.copyOf(row.getBytes(2)))
                            .filter(keys -> keys.algorithm() != Algorithm.FIXED)
                            .filter(keys -> found.digits().regionMatches(0, imsi.digits(), 0, NETWORK_DIGITS))
                            .ifPresent(keys -> rows.put(found, keys));
                }
            }
        }
        Credentials stored = rows.remove(imsi);
        return stored == null
                ? Optional.empty()
                : Optional.of(new Subject(imsi, stored, amf, new Candidates(stored, rows, domain)));
    }

    static Instant expiryOf(Octets ticket) {
        return Instant.ofEpochSecond(ticket.slice(0, EXPIRY_SIZE).toNumber());
    }

    Reading describe(Candidate candidate, Instant expiry) {
        return new Reading(
                candidate.finding(),
                candidate.description(),
                candidate.explanation(),
                ticket(candidate, expiry).hex(),
                candidate.neighbour().map(Imsi::digits).orElse(null),
                candidate.exposesKey());
    }

    /** Whether or not the ticket has expired. */
    Optional<Candidate> find(Octets ticket) {
        return candidates.all().stream()
                .filter(candidate -> ticket(candidate, expiryOf(ticket)).equals(ticket))
                .findFirst();
    }

    private Octets ticket(Candidate candidate, Instant expiry) {
        Octets time = Octets.ofNumber(expiry.getEpochSecond(), EXPIRY_SIZE);
        Octets mac = Hash.SHA256.hmac(
                stored.encode(),
                time,
                Octets.utf8(imsi + " probe "),
                candidate.credentials().encode().reveal());
        return Octets.concat(time, mac).slice(0, ProbeRequest.TICKET_SIZE);
    }
}
