package dev.quintet.core.message;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.OctetWriter;
import dev.quintet.core.bytes.Octets;

/** How an attribute's payload sits behind its type and length (RFC 4187 section 10). */
enum Layout {
    /** Two reserved bytes. */
    FLAG,
    /** A 16-bit number. */
    NUMBER,
    /** Two reserved bytes, then 16. */
    BLOCK,
    /** Two reserved bytes, then a multiple of 16. */
    BLOCKS,
    /** Two reserved bytes, then nothing or a hash. */
    HASH,
    /** A length in bytes, the payload, padding. */
    COUNTED,
    /** A length in bits, the payload, padding. */
    COUNTED_BITS,
    /** The payload and padding, which only a reader that knows the payload's size can tell apart. */
    PADDED,
    AUTS,
    PADDING;

    /** The size of the whole attribute, padded to a multiple of four. */
    int size(Octets payload) {
        return (payload.size() + (this == NUMBER || this == PADDED || this == AUTS || this == PADDING ? 2 : 4) + 3)
                & ~3;
    }

    /** Writes what follows the length byte. */
    OctetWriter write(OctetWriter out, Octets payload) {
        return switch (this) {
            case NUMBER, PADDED, AUTS, PADDING -> out.put(payload);
            case FLAG, BLOCK, BLOCKS, HASH -> out.u16(0).put(payload);
            case COUNTED -> out.u16(payload.size()).put(payload);
            case COUNTED_BITS -> out.u16(payload.size() * 8).put(payload);
        };
    }

    /** {@code body} is all that follows the length byte: two bytes or more. */
    Octets decode(Octets body, String name) throws MalformedException {
        int size = body.size() + 2;
        boolean fits = switch (this) {
            case FLAG, NUMBER -> size == 4;
            case BLOCK -> size == 20;
            case BLOCKS -> size % 16 == 4;
            case HASH -> size == 4 || size == 24 || size == 36;
            case AUTS -> size == 16;
            case PADDING -> size <= 12;
            case COUNTED, COUNTED_BITS, PADDED -> true;
        };
        if (!fits) {
            throw new MalformedException(name + " must be " + expectedSize() + " bytes long, not " + size);
        }
        if (this == PADDING && !body.equals(Octets.zeros(body.size()))) {
            throw new MalformedException(name + " holds bytes other than zero");
        }
        if (this == COUNTED_BITS && countsBytes(body)) {
            throw new MalformedException(name + " gives its length as " + body.u16(0)
                    + ", which counts bytes; the field counts bits, so it must be " + 8 * body.u16(0));
        }
        if (this == COUNTED_BITS && body.u16(0) % 8 != 0) {
            throw new MalformedException(name + " counts " + body.u16(0) + " bits, which are not whole bytes");
        }
        return switch (this) {
            case NUMBER, PADDED, AUTS, PADDING -> body;
            case FLAG -> Octets.EMPTY;
            case BLOCK, BLOCKS, HASH -> body.from(2);
            case COUNTED -> new OctetReader(body.from(2)).take(body.u16(0), name);
            case COUNTED_BITS -> new OctetReader(body.from(2)).take(body.u16(0) / 8, name);
        };
    }

    /** RES has 4 to 16 bytes (RFC 4187 section 10.8), so a count in that range that fills the attribute is of bytes. */
    private static boolean countsBytes(Octets body) {
        int count = body.u16(0);
        return count >= 4 && count <= 16 && ((count + 3) & ~3) == body.size() - 2;
    }

    private String expectedSize() {
        return switch (this) {
            case FLAG, NUMBER -> "4";
            case BLOCK -> "20";
            case BLOCKS -> "4 plus a multiple of 16";
            case HASH -> "4, 24 or 36";
            case AUTS -> "16";
            case PADDING -> "4, 8 or 12";
            case COUNTED, COUNTED_BITS, PADDED -> "a multiple of 4";
        };
    }
}
