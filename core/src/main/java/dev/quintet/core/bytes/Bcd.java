package dev.quintet.core.bytes;

/** Decimal digits two to a byte, the first in the low nibble, filled with F (TS 29.002, TBCD). */
public final class Bcd {
    private Bcd() {}

    public static Octets encode(String digits) {
        return swapNibbles(Octets.fromHex(digits.length() % 2 == 0 ? digits : digits + "f"));
    }

    /** The digits without the filler. A nibble above 9 comes out as a hex letter, for the caller to refuse. */
    public static String decode(Octets packed) {
        String digits = swapNibbles(packed).hex();
        int end = digits.length();
        while (end > 0 && digits.charAt(end - 1) == 'f') {
            end--;
        }
        return digits.substring(0, end);
    }

    private static Octets swapNibbles(Octets input) {
        byte[] swapped = new byte[input.size()];
        for (int i = 0; i < swapped.length; i++) {
            swapped[i] = (byte) (input.u8(i) << 4 | input.u8(i) >> 4);
        }
        return Octets.copyOf(swapped);
    }
}
