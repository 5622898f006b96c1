package dev.quintet.card.apdu;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether a WLAN application shows the IMSI while it has a pseudonym (RFC 4186 section 4.2.6). */
public enum ImsiPolicy {
    LIBERAL,
    CONSERVATIVE;

    public static Parsed<ImsiPolicy> parse(String id) {
        return switch (id) {
            case "liberal" -> Parsed.ok(LIBERAL);
            case "conservative" -> Parsed.ok(CONSERVATIVE);
            default -> Parsed.malformed("must be liberal or conservative");
        };
    }

    public static Optional<ImsiPolicy> decode(Octets file) {
        return Stream.of(values())
                .filter(policy -> policy.encode().equals(file))
                .findFirst();
    }

    public Octets encode() {
        return Octets.of(this == CONSERVATIVE ? 1 : 0);
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
