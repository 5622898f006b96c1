package dev.quintet.wire.radius;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An ATTRIBUTE line. TinyRadius's {@code AttributeTemplate} has one number, so it cannot describe a nested attribute.
 *
 * @param size the n of {@code octets[n]}, or 0
 * @param tlv the outermost TLV that holds it
 * @param place its file and line, or null if it is built in
 */
record AttributeDefinition(
        String name,
        Oid oid,
        DataType type,
        int size,
        Set<Flag> flags,
        @Nullable Oid tlv,
        @Nullable String place) {
    enum Flag {
        HAS_TAG,
        ENCRYPTED,
        SECRET,
        VIRTUAL
    }

    /** What no dictionary has. */
    static AttributeDefinition raw(Oid oid) {
        return new AttributeDefinition(oid.toString(), oid, DataType.OCTETS, 0, Set.of(), null, null);
    }

    boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
