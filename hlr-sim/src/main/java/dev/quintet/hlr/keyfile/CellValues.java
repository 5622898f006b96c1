package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.subscriber.Details;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Parses single values. An error is a predicate such as "must be hex", to follow the column's name. It never quotes the
 * value.
 */
final class CellValues {

    private static final Pattern PADDED_SQN = Pattern.compile("0\\p{XDigit}{11}");
    private static final Pattern DECIMAL_AMF = Pattern.compile("[0-9]{1,5}");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=.)");
    private static final Pattern AROUND_FIRST_ITEM = Pattern.compile("^\\[[\\s\"]*|[\",\\]].*");
    private static final Pattern OSMO_ALGORITHM = Pattern.compile("[1-5]");
    private static final Pattern WHOLE = Pattern.compile("[0-9]+[.,]0+");
    /** EF_IMSI is a length, a parity nibble and the digits (TS 31.102 section 4.2.2). */
    private static final String EF_IMSI_PREFIX = "809";

    private CellValues() {}

    /** Without a SUPI's or Magma's prefix, and decoded if it is written as on the card. */
    static String imsiDigits(String cell) {
        String digits = number(cell);
        if (digits.regionMatches(true, 0, "imsi", 0, 4)) {
            return digits.substring(4);
        }
        if (digits.length() == EF_IMSI_PREFIX.length() + Imsi.MAX_DIGITS) {
            String unswapped = digits.startsWith("08") ? swapNibbles(digits) : digits;
            return unswapped.startsWith(EF_IMSI_PREFIX) ? unswapped.substring(EF_IMSI_PREFIX.length()) : digits;
        }
        return digits;
    }

    static boolean mayHaveLostZeros(String imsiDigits, String cell) {
        return Cells.isDigits(imsiDigits)
                && imsiDigits.length() < Imsi.MAX_DIGITS
                && !imsiDigits.startsWith("0")
                && !Cells.isMarked(cell);
    }

    static String withoutRealm(String identity) {
        int at = identity.indexOf('@');
        return at < 0 ? identity : identity.substring(0, at);
    }

    static Parsed<String> key(String hex) {
        if (hex.length() != 32 && hex.length() != 64) {
            return Parsed.malformed("must be 32 hex digits (or 64 for TUAK), not " + hex.length() + " characters"
                    + (hex.length() < 32 && Cells.isDigits(hex) ? ", as when a spreadsheet drops leading zeros" : ""));
        }
        return Parsed.ok(hex);
    }

    /** Hex. Leading zeros may be missing, since spreadsheets drop them. */
    static Parsed<Amf> amf(String cell) {
        String hex = number(cell);
        return Amf.parse(Cells.isDigits(hex) && hex.length() < 4 ? "0".repeat(4 - hex.length()) + hex : hex);
    }

    /** An AMF in decimal, as some cores store it. */
    static Parsed<Amf> decimalAmf(String cell) {
        String digits = Cells.value(cell);
        return DECIMAL_AMF.matcher(digits).matches() && Integer.parseInt(digits) <= 0xffff
                ? Parsed.ok(new Amf(Integer.parseInt(digits)))
                : Parsed.malformed("must be a number up to 0xffff");
    }

    static Parsed<Sqn> decimalSqn(String number) {
        String digits = LEADING_ZEROS.matcher(number).replaceFirst("");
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

    /** Whether it is 12 hex digits with a leading zero, which only an SQN is likely to be. */
    static boolean isPaddedSqn(String hex) {
        return PADDED_SQN.matcher(hex).matches();
    }

    /** With {@code mayBeSwapped}, also in EF_ICCID's swapped nibbles, where the leading 89 reads 98. */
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

    /** Whether Magma's state bars the subscriber. */
    static Parsed<Boolean> isInactive(String cell) {
        return switch (Cells.value(cell).toLowerCase(Locale.ROOT)) {
            case "active" -> Parsed.ok(false);
            case "inactive" -> Parsed.ok(true);
            default -> Parsed.malformed("must be ACTIVE or INACTIVE");
        };
    }

    /** The first number, where a table holds a JSON list of them. */
    static String firstMsisdn(String cell) {
        String value = Cells.value(cell);
        return value.startsWith("[") ? AROUND_FIRST_ITEM.matcher(value).replaceAll("") : cell;
    }

    /** Our name for what srsRAN or osmo-hlr calls an algorithm. {@code numbered} is for libosmocore's osmo_auth_algo. */
    static String algorithm(String name, boolean numbered) {
        List<String> byNumber = List.of("comp128v1", "comp128v2", "comp128v3", "xor", "milenage");
        if (numbered && OSMO_ALGORITHM.matcher(name).matches()) {
            return byNumber.get(Integer.parseInt(name) - 1);
        }
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "mil" -> "milenage";
            case "xor-3g" -> "xor";
            default -> name;
        };
    }

    /** A number's digits, without a fraction of zero: 12.0 gives 12. */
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
