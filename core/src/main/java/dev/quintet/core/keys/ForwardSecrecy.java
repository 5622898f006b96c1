package dev.quintet.core.keys;

import dev.quintet.core.bytes.Parsed;
import java.util.List;
import java.util.Locale;

/** What one end wants of RFC 9678. {@code groups} are best first. */
public record ForwardSecrecy(Mode mode, List<EcdheGroup> groups) {
    public static final ForwardSecrecy OFFERED = new ForwardSecrecy(Mode.OFFERED, List.of(EcdheGroup.values()));

    public enum Mode {
        OFF,
        OFFERED,
        REQUIRED;

        public static Parsed<Mode> parse(String id) {
            return switch (id.toLowerCase(Locale.ROOT)) {
                case "off" -> Parsed.ok(OFF);
                case "offered" -> Parsed.ok(OFFERED);
                case "required" -> Parsed.ok(REQUIRED);
                default -> Parsed.malformed("must be off, offered or required");
            };
        }
    }

    public ForwardSecrecy {
        groups = groups.stream().distinct().toList();
        if (groups.isEmpty()) {
            throw new IllegalArgumentException("forward secrecy needs a group");
        }
    }

    public boolean isOff() {
        return mode == Mode.OFF;
    }

    public boolean isRequired() {
        return mode == Mode.REQUIRED;
    }

    /** The values of AT_KDF_FS that this end uses; none if it is off. */
    public List<Integer> codes() {
        return isOff() ? List.of() : groups.stream().map(EcdheGroup::code).toList();
    }

    /** Whether an authentication may end with, or continue from, these keys. */
    public boolean allows(MethodKeys keys) {
        return !isRequired() || keys.forwardSecret();
    }
}
