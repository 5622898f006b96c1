package dev.quintet.core.message;

import dev.quintet.core.bytes.OctetWriter;
import dev.quintet.core.bytes.Octets;

/** One attribute. Its payload is without reserved bytes, inner length and padding. */
public record Attribute(AttributeType type, Octets payload) {
    private static final int MAX_SIZE = 255 * 4;

    public int number() {
        return payload.u16(0);
    }

    public Octets encode() {
        int size = type.layout.size(payload);
        if (size > MAX_SIZE) {
            throw new IllegalArgumentException(type + " would be " + size + " bytes long");
        }
        return type.layout
                .write(new OctetWriter(size).u8(type.code).u8(size / 4), payload)
                .finish();
    }

    /** The name, with the value where people read it. It never shows RES or a MAC. */
    @Override
    public String toString() {
        return switch (type) {
            case AT_IDENTITY, AT_KDF_INPUT, AT_NEXT_PSEUDONYM, AT_NEXT_REAUTH_ID -> type + "=" + payload.printable();
            case AT_NOTIFICATION, AT_CLIENT_ERROR_CODE, AT_COUNTER, AT_KDF, AT_KDF_FS, AT_SELECTED_VERSION ->
                type + "=" + number();
            default -> type.name();
        };
    }
}
