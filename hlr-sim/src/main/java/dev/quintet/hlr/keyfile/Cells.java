package dev.quintet.hlr.keyfile;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Cleans a cell of what spreadsheets add to it, and escapes exported cells against being read as numbers or formulas. */
public final class Cells {
    private static final char TEXT_MARK = '\'';
    private static final Pattern SCIENTIFIC = Pattern.compile("[0-9]+([.,][0-9]+[eE][+-]?|[eE][+-])[0-9]+");
    /** A spreadsheet keeps 15 digits of a number, and fills up with zeros. */
    private static final Pattern ROUNDED_KEY = Pattern.compile("[1-9][0-9]{14}0{17,}");
    /** A key in hex, whose digits may be grouped by bytes or words. */
    private static final Pattern KEY =
            Pattern.compile("\\p{XDigit}{24}|(?:\\p{XDigit}{2}[ :]){15}|(?:\\p{XDigit}{8} ){3}\\p{XDigit}{8}");

    /** Where semicolons separate cells, a formula could also begin after one. */
    private static final Pattern NEEDS_MARK = Pattern.compile("^[=+\\-@]|;[\\p{Z}\"]*[=+\\-@]");

    private Cells() {}

    /** Escapes text that a spreadsheet would run as a formula. {@link #text} undoes it. */
    public static String guard(String text) {
        return NEEDS_MARK.matcher(text).find() || !text(text).equals(text) ? mark(text) : text;
    }

    /** Adds the text mark, which tells the readers that no spreadsheet has rounded the value. */
    public static String mark(String text) {
        return TEXT_MARK + text.replace(";", ";" + TEXT_MARK);
    }

    public static boolean looksRounded(String key) {
        return key.endsWith("0000") && ROUNDED_KEY.matcher(key).matches();
    }

    static boolean holdsKey(String text) {
        return KEY.matcher(text).find();
    }

    static boolean isScientific(String value) {
        return (value.indexOf('+') > 0 || value.indexOf('.') > 0 || value.indexOf(',') > 0)
                && SCIENTIFIC.matcher(value).matches();
    }

    static boolean isMarked(String cell) {
        String trimmed = trim(cell);
        return trimmed.startsWith("'") || trimmed.startsWith("=\"");
    }

    /** Free text, such as a label. It is trimmed and normalised to NFC, unless it begins with the text mark. */
    static String text(String cell) {
        return cell.startsWith("'")
                ? cell.substring(1).replace(";" + TEXT_MARK, ";")
                : Normalizer.normalize(trim(cell).replace('\u00a0', ' '), Normalizer.Form.NFC);
    }

    /** A number or a word, without the space and the marks around it. */
    static String value(String cell) {
        String value = trim(cell);
        if (value.length() > 2 && value.startsWith("=\"") && value.endsWith("\"")) {
            return trim(value.substring(2, value.length() - 1));
        }
        return value.startsWith("'")
                ? trim(value.substring(1, value.length() - (value.length() > 1 && value.endsWith("'") ? 1 : 0)))
                : value;
    }

    /** Without {@code 0x}, and without the spaces, colons or hyphens that group digits. */
    static String hex(String cell) {
        String value = value(cell);
        StringBuilder digits = new StringBuilder(value.length());
        boolean groupStarts = true;
        for (int at = 0; at < value.length(); at++) {
            char c = value.charAt(at);
            if (groupStarts && value.regionMatches(true, at, "0x", 0, 2)) {
                at++;
                groupStarts = false;
            } else {
                groupStarts = isSpace(c) || (at > 0 && (c == ':' || c == '-'));
                if (!groupStarts) {
                    digits.append(c);
                }
            }
        }
        return digits.toString();
    }

    static boolean isDigits(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** White space, including no-break and zero-width spaces, stray byte-order marks, and DOS's end-of-file mark. */
    static boolean isSpace(char c) {
        return c < 0x80
                ? c == ' ' || c == '\t' || c == '\n' || c == 0x1a
                : Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
