package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.List;
import java.util.regex.Pattern;

/** A Diameter identity and its realm. */
public record Node(String host, String realm) {
    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,255}");

    public static Parsed<String> parseName(String text) {
        return NAME.matcher(text).matches()
                ? Parsed.ok(text)
                : Parsed.malformed("must be a domain name of up to 255 letters, digits, dots and hyphens");
    }

    static Node originOf(Avps avps) throws AvpException {
        return new Node(name(avps, AvpType.ORIGIN_HOST), name(avps, AvpType.ORIGIN_REALM));
    }

    static String name(Avps avps, AvpType type) throws AvpException {
        Octets data = avps.bytes(type);
        return parseName(data.latin1()).orThrow(problem -> AvpException.invalid(type, data, problem));
    }

    List<Avp> asOrigin() {
        return List.of(AvpType.ORIGIN_HOST.of(host), AvpType.ORIGIN_REALM.of(realm));
    }

    List<Avp> asDestination() {
        return List.of(AvpType.DESTINATION_HOST.of(host), AvpType.DESTINATION_REALM.of(realm));
    }
}
