package dev.quintet.card.apdu;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;

/**
 * A short command APDU.
 *
 * @param le how many bytes are expected, 1 to 256, or 0 if the field is absent
 */
public record CommandApdu(int cla, int ins, int p1, int p2, Octets data, int le) {
    public static final int MAX_LE = 256;

    public static Parsed<CommandApdu> parse(Octets bytes) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(bytes);
            Octets header = reader.take(4, "the APDU header");
            Octets data = bytes.size() > 5 ? reader.counted("the command data") : Octets.EMPTY;
            Octets rest = reader.rest();
            if (rest.size() > 1 || (bytes.size() > 5 && data.isEmpty())) {
                throw new MalformedException("Lc does not match the command's length");
            }
            return new CommandApdu(
                    header.u8(0),
                    header.u8(1),
                    header.u8(2),
                    header.u8(3),
                    data,
                    rest.isEmpty() ? 0 : length(rest.u8(0)));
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

    public Octets encode() {
        return Octets.concat(
                Octets.of(cla, ins, p1, p2),
                data.isEmpty() ? Octets.EMPTY : Octets.of(data.size()),
                data,
                le == 0 ? Octets.EMPTY : Octets.of(le));
    }
}
