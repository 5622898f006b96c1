package dev.quintet.card.apdu;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;

/**
 * A command APDU, short or of extended length (ISO 7816-4 section 5.1).
 *
 * @param le how many bytes are expected, or 0 if the field is absent
 */
public record CommandApdu(int cla, int ins, int p1, int p2, Octets data, int le) {
    /** The limits of the short form. */
    public static final int MAX_LE = 256;

    public static final int MAX_LC = 255;

    /** The bit of CLA that says that more of the command follows. */
    public static final int CHAINING = 0x10;

    private static final int MAX_EXTENDED_LE = 65_536;

    public static Parsed<CommandApdu> parse(Octets bytes) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(bytes);
            Octets header = reader.take(4, "the APDU header");
            boolean extended = bytes.size() > 5 && bytes.u8(4) == 0;
            reader.take(extended ? 1 : 0, "the mark of extended length");
            int width = extended ? 2 : 1;
            boolean hasData = bytes.size() > reader.position() + width;
            Octets data = reader.take(hasData ? (int) reader.take(width, "Lc").toNumber() : 0, "the command data");
            Octets le = reader.rest();
            if ((!le.isEmpty() && le.size() != width) || (hasData && data.isEmpty())) {
                throw new MalformedException("Lc does not match the command's length");
            }
            int most = extended ? MAX_EXTENDED_LE : MAX_LE;
            int expected = !le.isEmpty() && le.toNumber() == 0 ? most : (int) le.toNumber();
            return new CommandApdu(header.u8(0), header.u8(1), header.u8(2), header.u8(3), data, expected);
        });
    }

    /** A length byte, in which 00 stands for 256. */
    public static int length(int coded) {
        return coded == 0 ? MAX_LE : coded;
    }

    public int p1p2() {
        return p1 << 8 | p2;
    }

    public CommandApdu withLe(int expected) {
        return new CommandApdu(cla, ins, p1, p2, data, expected);
    }

    public CommandApdu withClass(int other) {
        return new CommandApdu(other, ins, p1, p2, data, le);
    }

    public Octets encode() {
        int width = data.size() > MAX_LC || le > MAX_LE ? 2 : 1;
        return Octets.concat(
                Octets.of(cla, ins, p1, p2),
                Octets.zeros(width - 1),
                Octets.ofNumber(data.size(), data.isEmpty() ? 0 : width),
                data,
                Octets.ofNumber(le, le == 0 ? 0 : width));
    }
}
