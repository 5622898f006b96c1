package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Disconnect or CoA request as the user asked for it.
 *
 * @param add goes into every attempt, in place of the session's own attribute of that type
 * @param omit the types that no attempt takes from the session
 */
record DynamicRequest(int code, List<RadiusAttribute> changes, List<RadiusAttribute> add, List<Integer> omit) {
    private static final List<Integer> OMISSIBLE = Stream.of(
                    Identification.NAS_NAMES, Identification.SESSION_NAMES, List.of(RadiusAttribute.EVENT_TIMESTAMP))
            .flatMap(List::stream)
            .toList();

    static Parsed<Integer> parseOmitted(String name) {
        return OMISSIBLE.stream()
                .filter(type -> nameOf(type).equalsIgnoreCase(name.strip()))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be one of "
                        + OMISSIBLE.stream().map(DynamicRequest::nameOf).collect(Collectors.joining(", "))));
    }

    /** What to send, given the attributes that the server would choose. */
    List<RadiusAttribute> attributes(List<RadiusAttribute> chosen) {
        List<RadiusAttribute> given =
                Stream.concat(add.stream(), changes.stream()).toList();
        return Stream.concat(
                        chosen.stream()
                                .filter(own -> !omit.contains(own.type())
                                        && given.stream().noneMatch(other -> replaces(other, own))),
                        given.stream())
                .toList();
    }

    /** A request that names no session is one for every session on the NAS (RFC 5176 section 3). */
    static boolean namesSession(List<RadiusAttribute> attributes) {
        return attributes.stream()
                .anyMatch(attribute -> attribute.type() == RadiusAttribute.VENDOR_SPECIFIC
                        ? Identification.auditSessionId(attribute).isPresent()
                        : attribute.type() != RadiusAttribute.CALLED_STATION_ID
                                && Identification.SESSION_NAMES.contains(attribute.type()));
    }

    boolean isAnsweredBy(RadiusPacket reply) {
        return isAcknowledgedBy(reply) || reply.code() == code + 2;
    }

    boolean isAcknowledgedBy(RadiusPacket reply) {
        return reply.code() == code + 1;
    }

    private static boolean replaces(RadiusAttribute given, RadiusAttribute own) {
        return given.type() == own.type()
                && (own.type() != RadiusAttribute.VENDOR_SPECIFIC
                        || Identification.auditSessionId(given).isPresent());
    }

    private static String nameOf(int type) {
        return type == RadiusAttribute.VENDOR_SPECIFIC ? "Cisco-AVPair" : RadiusDictionary.name(type);
    }
}
