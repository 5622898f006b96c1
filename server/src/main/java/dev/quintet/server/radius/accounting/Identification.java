package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.StationId;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The attributes that name a NAS and a session on it (RFC 5176 section 3), with at most one of each type. */
record Identification(RadiusPacket packet) {
    static final List<Integer> NAS_NAMES =
            List.of(RadiusAttribute.NAS_IP_ADDRESS, RadiusAttribute.NAS_IPV6_ADDRESS, RadiusAttribute.NAS_IDENTIFIER);

    /** Of the vendors' attributes, only Cisco's audit-session-id is kept. */
    static final List<Integer> SESSION_NAMES = List.of(
            RadiusAttribute.ACCT_SESSION_ID,
            RadiusAttribute.USER_NAME,
            RadiusAttribute.CALLING_STATION_ID,
            RadiusAttribute.CALLED_STATION_ID,
            RadiusAttribute.CHARGEABLE_USER_IDENTITY,
            RadiusAttribute.FRAMED_IP_ADDRESS,
            RadiusAttribute.FRAMED_IPV6_ADDRESS,
            RadiusAttribute.FRAMED_INTERFACE_ID,
            RadiusAttribute.FRAMED_IPV6_PREFIX,
            RadiusAttribute.NAS_PORT,
            RadiusAttribute.NAS_PORT_ID,
            RadiusAttribute.ACCT_MULTI_SESSION_ID,
            RadiusAttribute.VENDOR_SPECIFIC);

    private static final int CISCO = 9;
    private static final int AV_PAIR = 1;
    private static final Octets AUDIT_SESSION_ID = Octets.utf8("audit-session-id=");

    static Identification in(RadiusPacket record) {
        return of(types().flatMap(type -> (type == RadiusAttribute.VENDOR_SPECIFIC
                        ? record.all(type).stream()
                                .flatMap(outer -> auditSessionId(outer).stream())
                                .findFirst()
                        : attribute(record, type))
                .stream()));
    }

    static Identification of(ResultSet row) throws SQLException {
        return new Identification(RadiusPacket.parse(Octets.copyOf(row.getBytes("identification")))
                .orThrow(SQLException::new));
    }

    /** Without whatever else shares its Vendor-Specific attribute. */
    static Optional<RadiusAttribute> auditSessionId(RadiusAttribute outer) {
        return outer.vendorAttributes().stream()
                .filter(inner -> outer.vendor() == CISCO
                        && inner.type() == AV_PAIR
                        && inner.value().startsWith(AUDIT_SESSION_ID))
                .findFirst()
                .map(inner -> new RadiusAttribute(
                        RadiusAttribute.VENDOR_SPECIFIC,
                        Octets.concat(Octets.ofNumber(CISCO, 4), Octets.of(AV_PAIR, inner.size()), inner.value())));
    }

    /** Takes from {@code other} what this lacks. */
    Identification orElse(Identification other) {
        return of(types().flatMap(type -> attribute(packet, type).or(() -> attribute(other.packet, type)).stream()));
    }

    Identification nasNames() {
        return of(NAS_NAMES.stream().flatMap(type -> attribute(packet, type).stream()));
    }

    List<RadiusAttribute> attributes() {
        return packet.attributes();
    }

    Octets sessionId() {
        return packet.find(RadiusAttribute.ACCT_SESSION_ID).orElseThrow();
    }

    Optional<StationId> station() {
        return packet.find(RadiusAttribute.CALLING_STATION_ID).map(StationId::of);
    }

    Optional<StationId> calledStation() {
        return packet.find(RadiusAttribute.CALLED_STATION_ID).map(StationId::of);
    }

    /** True unless both have a Called-Station-Id, and those differ. */
    boolean mayShareBss(Identification other) {
        return calledStation()
                .flatMap(own -> other.calledStation().map(own::agreesWith))
                .orElse(true);
    }

    byte[] toArray() {
        return packet.encode().toArray();
    }

    private static Stream<Integer> types() {
        return Stream.concat(NAS_NAMES.stream(), SESSION_NAMES.stream());
    }

    private static Optional<RadiusAttribute> attribute(RadiusPacket packet, int type) {
        return packet.find(type).map(value -> new RadiusAttribute(type, value));
    }

    static Identification of(Stream<RadiusAttribute> attributes) {
        return new Identification(
                new RadiusPacket(0, 0, Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE), attributes.toList()));
    }
}
