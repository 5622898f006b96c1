package dev.quintet.server.radius.accounting;

import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.stream.Stream;

/**
 * The ways in which a request names a session, in the order in which they are tried. What a NAS matches on differs, and each
 * further name is one more that it may refuse. All keep Acct-Session-Id, so none can hit a later session of the same user.
 */
enum AttributeSet {
    USUAL(
            true,
            RadiusAttribute.CALLING_STATION_ID,
            RadiusAttribute.USER_NAME,
            RadiusAttribute.CHARGEABLE_USER_IDENTITY),

    /** A re-authentication changes the user's names at the NAS, which need not send a record to say so. */
    WITHOUT_USER(true, RadiusAttribute.CALLING_STATION_ID),

    /** FortiGate and MikroTik portals need the address, and hostapd refuses it. */
    WITH_ADDRESS(
            true, RadiusAttribute.CALLING_STATION_ID, RadiusAttribute.USER_NAME, RadiusAttribute.FRAMED_IP_ADDRESS),

    ADDRESS_WITHOUT_USER(true, RadiusAttribute.CALLING_STATION_ID, RadiusAttribute.FRAMED_IP_ADDRESS),

    /** Cisco's controllers find a session by its audit-session-id. */
    WITH_VENDOR_ID(true, RadiusAttribute.CALLING_STATION_ID, RadiusAttribute.VENDOR_SPECIFIC),

    EVERYTHING(true, Identification.SESSION_NAMES.toArray(Integer[]::new)),

    USER_AND_ADDRESS_ONLY(false, RadiusAttribute.USER_NAME, RadiusAttribute.FRAMED_IP_ADDRESS),

    STATION_ONLY(false, RadiusAttribute.CALLING_STATION_ID),

    /** For a NAS that refuses Calling-Station-Id, or spells it in another way than in its records. */
    WITHOUT_STATION(true, RadiusAttribute.USER_NAME),

    SESSION_ID_ONLY(true);

    private final boolean namesNas;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Integer> types;

    AttributeSet(boolean namesNas, Integer... types) {
        this.namesNas = namesNas;
        this.types = List.of(types);
    }

    /** Another NAS behind a proxy may have the same id, so a set without the NAS's names needs all of its own. */
    static Stream<AttributeSet> suiting(RadiusPacket known) {
        return Stream.of(values())
                .filter(set -> set.namesNas
                        || set.types.stream().allMatch(type -> known.find(type).isPresent()));
    }

    List<RadiusAttribute> from(RadiusPacket known) {
        return known.attributes().stream()
                .filter(attribute -> attribute.type() == RadiusAttribute.ACCT_SESSION_ID
                        || types.contains(attribute.type())
                        || (namesNas && Identification.NAS_NAMES.contains(attribute.type())))
                .toList();
    }
}
