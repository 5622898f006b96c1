package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;

/** RFC 6733 section 4.1. A {@code vendor} of 0 is none. */
public record Avp(int code, int vendor, boolean mandatory, Octets data) {
    private static final int VENDOR_BIT = 0x80;
    private static final int MANDATORY_BIT = 0x40;
    private static final int HEADER_SIZE = 8;
    private static final int WORD = 4;

    static Octets word(int number) {
        return Octets.ofNumber(Integer.toUnsignedLong(number), WORD);
    }

    static Avp read(OctetReader reader, int end) throws MalformedException {
        int code = (int) reader.take(WORD, "an AVP's code").toNumber();
        int flags = reader.u8("an AVP's flags");
        int length = (int) reader.take(3, "an AVP's length").toNumber();
        boolean hasVendor = (flags & VENDOR_BIT) != 0;
        int vendor = hasVendor ? (int) reader.take(WORD, "an AVP's vendor").toNumber() : 0;
        int size = length - HEADER_SIZE - (hasVendor ? WORD : 0);
        if (size < 0 || size > end - reader.position()) {
            throw new MalformedException(
                    "AVP " + Integer.toUnsignedString(code) + " has the impossible length " + length);
        }
        Octets data = reader.take(size, "an AVP's data");
        // Some stacks leave the last member of a group unpadded.
        reader.take(Math.min(padding(size), end - reader.position()), "an AVP's padding");
        return new Avp(code, vendor, (flags & MANDATORY_BIT) != 0, data);
    }

    /** What Failed-AVP holds of the unreadable AVP that {@code bytes} begin with (RFC 6733 section 7.1.5). */
    static Avp headerOf(Octets bytes) {
        Octets header = Octets.concat(bytes, Octets.zeros(HEADER_SIZE + WORD));
        int flags = header.u8(WORD);
        return new Avp(
                (int) header.slice(0, WORD).toNumber(),
                (flags & VENDOR_BIT) == 0
                        ? 0
                        : (int) header.slice(HEADER_SIZE, HEADER_SIZE + WORD).toNumber(),
                (flags & MANDATORY_BIT) != 0,
                Octets.EMPTY);
    }

    Octets encode() {
        Octets vendorField = vendor == 0 ? Octets.EMPTY : word(vendor);
        return Octets.concat(
                word(code),
                Octets.of((vendor == 0 ? 0 : VENDOR_BIT) | (mandatory ? MANDATORY_BIT : 0)),
                Octets.ofNumber(HEADER_SIZE + vendorField.size() + data.size(), 3),
                vendorField,
                data,
                Octets.zeros(padding(data.size())));
    }

    /** The data may be a key. */
    @Override
    public String toString() {
        return "AVP " + Integer.toUnsignedString(code) + " of " + data.size() + " bytes";
    }

    private static int padding(int size) {
        return -size & (WORD - 1);
    }
}
