package dev.quintet.hlr.subscriber;

import dev.quintet.core.bytes.Parsed;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules for what a subscriber has besides its keys. Each parser gives the form that is stored. */
public final class Details {
    public static final int MAX_LABEL_LENGTH = 200;

    /** ITU-T E.118 has 19 or 20 digits; test cards also have fewer, and some are read out with the filler F. */
    private static final Pattern ICCID = Pattern.compile("([0-9]{10,22})[Ff]*");

    /** ITU-T E.164. */
    private static final Pattern MSISDN = Pattern.compile("\\+?([0-9]{1,15})");

    /** Controls, line breaks, half surrogates, and what reverses the direction of the text that follows. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

    private Details() {}

    public static Parsed<String> parseIccid(String text) {
        return digits(ICCID.matcher(text), "must be 10 to 22 decimal digits");
    }

    public static Parsed<String> parseMsisdn(String text) {
        return digits(MSISDN.matcher(text), "must be 1 to 15 decimal digits, with or without a + in front");
    }

    public static Parsed<String> parseLabel(String text) {
        return text.codePointCount(0, text.length()) > MAX_LABEL_LENGTH
                        || UNPRINTABLE.matcher(text).find()
                ? Parsed.malformed(
                        "must be one line of " + MAX_LABEL_LENGTH + " characters at most, without control characters")
                : Parsed.ok(text);
    }

    private static Parsed<String> digits(Matcher number, String problem) {
        return number.matches() ? Parsed.ok(number.group(1)) : Parsed.malformed(problem);
    }
}
