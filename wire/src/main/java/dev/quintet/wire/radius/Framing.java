package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.List;

/**
 * The header of each member of an attribute that holds others. TinyRadius's {@code Vendor} has no place for the flags.
 *
 * @param lengthSize 0 if the one member takes all the rest
 * @param flagsSize 1 if a byte follows whose first bit says that the value goes on in the next attribute
 */
record Framing(int typeSize, int lengthSize, int flagsSize) {
    /** Of a packet's attributes, of TLVs, and of most vendors (RFC 2865 section 5.26). */
    static final Framing STANDARD = new Framing(1, 1, 0);

    static final Framing VENDOR_ID = new Framing(4, 0, 0);

    /** RFC 6929 section 2.1, and after the vendor's id in section 2.4. */
    static final Framing EXTENDED = new Framing(1, 0, 0);

    /** RFC 6929 section 2.2. */
    static final Framing LONG_EXTENDED = new Framing(1, 0, 1);

    private static final int MORE = 0x80;

    /** {@code offset} is where the value starts in what was split. */
    record Member(long number, int offset, Octets value, boolean isFragment) {}

    int headerSize() {
        return typeSize + lengthSize + flagsSize;
    }

    long maxNumber() {
        return (1L << (8 * typeSize)) - 1;
    }

    Octets frame(long number, Octets value) {
        return Octets.concat(
                Octets.ofNumber(number, typeSize),
                Octets.ofNumber(headerSize() + value.size(), lengthSize),
                Octets.zeros(flagsSize),
                value);
    }

    /** Empty unless the bytes are whole members, each with a value. */
    List<Member> split(Octets bytes) {
        List<Member> members = new ArrayList<>(1);
        int at = 0;
        while (at + headerSize() <= bytes.size()) {
            int start = at + headerSize();
            int end = lengthSize == 0
                    ? bytes.size()
                    : at + (int) bytes.slice(at + typeSize, start - flagsSize).toNumber();
            if (end <= start || end > bytes.size()) {
                return List.of();
            }
            members.add(new Member(
                    bytes.slice(at, at + typeSize).toNumber(),
                    start,
                    bytes.slice(start, end),
                    flagsSize > 0 && (bytes.u8(start - 1) & MORE) != 0));
            at = end;
        }
        return at == bytes.size() ? members : List.of();
    }
}
