package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.subscriber.Details;
import java.util.Locale;
import java.util.regex.Pattern;

/** The rules for single values. A complaint lacks its subject, and never repeats the value. */
final class CellValues {
    static final String AS_TEXT = "Take the original file, or open it with this column as text";

    private static final Pattern WHOLE = Pattern.compile("[0-9]+[.,]0+");
    /** EF_IMSI is a length, a parity nibble and the digits (TS 31.102 section 4.2.2). */
    private static final String EF_IMSI_PREFIX = "809";

    private CellValues() {}

    static Parsed<Imsi> imsi(String cell, boolean mayBeShort) {
        String digits = number(cell);
        if (digits.length() == EF_IMSI_PREFIX.length() + Imsi.MAX_DIGITS) {
            String unswapped = digits.startsWith("08") ? swapNibbles(digits) : digits;
            digits = unswapped.startsWith(EF_IMSI_PREFIX) ? unswapped.substring(EF_IMSI_PREFIX.length()) : digits;
        }
        if (Cells.isDigits(digits)
                && digits.length() < Imsi.MAX_DIGITS
                && !mayBeShort
                && !digits.startsWith("0")
                && !Cells.isMarked(cell)) {
            return Parsed.malformed(
                    "has " + digits.length() + " digits, not 15, as when a spreadsheet drops leading zeros. " + AS_TEXT
                            + ". If it is right, give --short-imsis");
        }
        return Imsi.parse(digits);
    }

    static Parsed<String> key(String cell) {
        String hex = Cells.hex(cell);
        if (Cells.looksRounded(hex) && !Cells.isMarked(cell)) {
            return Parsed.malformed("is 15 digits and then zeros, as when a spreadsheet rounds a number. " + AS_TEXT
                    + ". If it is right, put ' in front");
        }
        if (hex.length() != 32 && hex.length() != 64) {
            return Parsed.malformed("must be 32 hex digits (or 64 for TUAK), not " + hex.length() + " characters"
                    + (hex.length() < 32 && Cells.isDigits(hex) ? ", as when a spreadsheet drops leading zeros" : ""));
        }
        return Parsed.ok(hex);
    }

    /** Zeros that a spreadsheet has dropped change nothing here. */
    static Parsed<Amf> amf(String cell) {
        String hex = number(cell);
        return Amf.parse(Cells.isDigits(hex) && hex.length() < 4 ? "0".repeat(4 - hex.length()) + hex : hex);
    }

    static Parsed<Sqn> decimalSqn(String cell) {
        String digits = number(cell);
        return Cells.isDigits(digits) && digits.length() < 18 && Long.parseLong(digits) <= Sqn.MAX
                ? Parsed.ok(new Sqn(Long.parseLong(digits)))
                : Parsed.malformed("must be a decimal number of 48 bits at most");
    }

    static Parsed<Integer> indLength(String cell) {
        String digits = number(cell);
        return Cells.isDigits(digits) && digits.length() < 3 && Integer.parseInt(digits) <= Sqn.MAX_IND_BITS
                ? Parsed.ok(Integer.parseInt(digits))
                : Parsed.malformed("must be from 0 to " + Sqn.MAX_IND_BITS);
    }

    /** Vendors also write it as EF_ICCID holds it, where the leading 89 reads 98. */
    static Parsed<String> iccid(String cell, boolean mayBeSwapped) {
        String digits = number(cell);
        return Details.parseIccid(
                mayBeSwapped && digits.length() == 20 && digits.startsWith("98") ? swapNibbles(digits) : digits);
    }

    static Parsed<Boolean> flag(String cell) {
        return switch (Cells.value(cell).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> Parsed.ok(true);
            case "false", "no", "0" -> Parsed.ok(false);
            default -> Parsed.malformed("must be true or false");
        };
    }

    /** Digits, also where a program has written a whole number with a fraction of zero. */
    static String number(String cell) {
        String text = Cells.hex(cell);
        int point = Math.max(text.indexOf('.'), text.indexOf(','));
        return point > 0 && text.length() - point <= 3 && WHOLE.matcher(text).matches()
                ? text.substring(0, point)
                : text;
    }

    private static String swapNibbles(String hex) {
        StringBuilder swapped = new StringBuilder();
        for (int at = 0; at < hex.length(); at += 2) {
            swapped.append(hex.charAt(at + 1)).append(hex.charAt(at));
        }
        return swapped.toString();
    }
}
