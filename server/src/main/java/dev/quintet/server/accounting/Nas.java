package dev.quintet.server.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.wire.radius.RadiusAttribute;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/**
 * A NAS as one packet shows it. It has up to three names, and each packet may give other ones (RFC 2866 section 4.1).
 *
 * @param source the address that the packet came from, which may be a proxy's
 */
record Nas(String client, String source, Identification names) {
    Nas {
        names = names.nasNames();
    }

    static Nas of(ResultSet row) throws SQLException {
        return new Nas(row.getString("client"), row.getString("nas"), Identification.of(row));
    }

    /** A NAS may send through either of two proxies, so its address counts only if it gives no name. */
    Octets key() {
        return Hash.SHA256.digest(names.packet().encode(), Octets.utf8(client + " " + (isNameless() ? source : "")));
    }

    /** Enough where both also have the same Acct-Session-Id. */
    boolean mayBe(Nas other) {
        return !contradicts(other) && (sharesName(other) || source.equals(other.source));
    }

    /** Enough to end sessions by. Behind a proxy the source proves nothing, and many a NAS calls itself 127.0.0.1. */
    boolean is(Nas other) {
        return !contradicts(other)
                && (source.equals(other.source)
                        ? isNameless() || sharesName(other)
                        : !isNameless() && names.equals(other.names));
    }

    boolean sharesName(Nas other) {
        return names.attributes().stream().anyMatch(other.names.attributes()::contains);
    }

    boolean isNameless() {
        return names.attributes().isEmpty();
    }

    /** For {@link SessionTable}, which searches for them in stored attributes. */
    byte[][] nameValues() {
        return names.attributes().stream().map(name -> name.value().toArray()).toArray(byte[][]::new);
    }

    private boolean contradicts(Nas other) {
        List<RadiusAttribute> theirs = other.names.attributes();
        return !client.equals(other.client)
                || names.attributes().stream()
                        .anyMatch(own ->
                                theirs.stream().anyMatch(name -> name.type() == own.type() && !name.equals(own)));
    }
}
