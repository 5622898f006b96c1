package dev.quintet.core.bytes;

import java.util.HexFormat;

/** Decimal digits two to a byte, the first in the low nibble, filled with F (TS 29.002, TBCD). */
public final class Bcd {
    private static final int FILLER = 0xf;

    private Bcd() {}

    public static Octets encode(String digits) {
        OctetWriter packed = new OctetWriter((digits.length() + 1) / 2);
        for (int at = 0; at < digits.length(); at += 2) {
            int high = at + 1 < digits.length() ? HexFormat.fromHexDigit(digits.charAt(at + 1)) : FILLER;
            packed.u8(high << 4 | HexFormat.fromHexDigit(digits.charAt(at)));
        }
        return packed.finish();
    }

    /** The digits without the filler. A nibble above 9 comes out as a hex letter, for the caller to refuse. */
    public static String decode(Octets packed) {
        char[] digits = new char[2 * packed.size()];
        int end = 0;
        for (int at = 0; at < digits.length; at++) {
            int nibble = packed.u8(at / 2) >> (4 * (at % 2)) & 0xf;
            digits[at] = Character.forDigit(nibble, 16);
            end = nibble == FILLER ? end : at + 1;
        }
        return new String(digits, 0, end);
    }
}
