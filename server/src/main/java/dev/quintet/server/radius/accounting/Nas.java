package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.wire.net.Cidr;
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

    /** A NAS may send through either of two proxies, so its address counts only if no name tells it from others. */
    Octets key() {
        return Hash.SHA256.digest(
                names.packet().encode(), Octets.utf8(client + " " + (ownNames().isEmpty() ? source : "")));
    }

    /** Whether two packets with the same Acct-Session-Id may be about one session. The id is evidence, so little more is asked. */
    boolean mayShareSessionWith(Nas other) {
        return !contradicts(other) && (sharesName(other) || source.equals(other.source));
    }

    /**
     * Whether an Accounting-On or Accounting-Off of this NAS may end the sessions of {@code other}. The source may be a
     * proxy, so a name must agree too. For a restart with no name, {@link RestartTable} looks for signs of a proxy.
     */
    boolean mayEndSessionsOf(Nas other) {
        return !contradicts(other)
                && (source.equals(other.source)
                        ? isNameless() || sharesName(other) || names.equals(other.names)
                        : sharesName(other) && names.equals(other.names));
    }

    boolean sharesName(Nas other) {
        return ownNames().stream().anyMatch(other.names.attributes()::contains);
    }

    /** Whether one of them has every name that the others give, and none is without a name. */
    static boolean areOne(List<Nas> shown) {
        return shown.stream().noneMatch(Nas::isNameless)
                && shown.stream().anyMatch(fullest -> shown.stream().allMatch(fullest::hasNamesOf));
    }

    boolean isNameless() {
        return names.attributes().isEmpty();
    }

    /** For {@link SessionTable}, which searches for them in stored attributes. */
    byte[][] nameValues() {
        return names.attributes().stream().map(name -> name.value().toArray()).toArray(byte[][]::new);
    }

    private boolean hasNamesOf(Nas other) {
        return names.attributes().containsAll(other.names.attributes());
    }

    /** Many a NAS calls itself 127.0.0.1 or 0.0.0.0, so those are not its own. */
    private List<RadiusAttribute> ownNames() {
        return names.attributes().stream()
                .filter(name -> name.type() == RadiusAttribute.NAS_IDENTIFIER || !isLoopbackOrUnspecified(name.value()))
                .toList();
    }

    private static boolean isLoopbackOrUnspecified(Octets address) {
        return address.equals(Octets.zeros(address.size())) || new Cidr(address, address.size() * 8).isLoopback();
    }

    private boolean contradicts(Nas other) {
        List<RadiusAttribute> theirs = other.names.attributes();
        return !client.equals(other.client)
                || names.attributes().stream()
                        .anyMatch(own ->
                                theirs.stream().anyMatch(name -> name.type() == own.type() && !name.equals(own)));
    }
}
