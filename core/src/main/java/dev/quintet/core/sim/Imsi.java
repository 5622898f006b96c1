package dev.quintet.core.sim;

import dev.quintet.core.bytes.Parsed;
import java.util.Optional;

/** A subscriber's permanent number (TS 23.003 section 2.2). */
public record Imsi(String digits) {
    public static final int MAX_DIGITS = 15;
    private static final int MIN_DIGITS = 6;

    public Imsi {
        if (!isValid(digits)) {
            throw new IllegalArgumentException("not an IMSI");
        }
    }

    public static Parsed<Imsi> parse(String text) {
        return isValid(text)
                ? Parsed.ok(new Imsi(text))
                : Parsed.malformed("must be " + MIN_DIGITS + " to " + MAX_DIGITS + " decimal digits");
    }

    /** The IMSI that is {@code offset} further on, unless that needs more digits. */
    public Optional<Imsi> plus(long offset) {
        String next = Long.toString(Long.parseLong(digits) + offset);
        return next.length() > digits.length()
                ? Optional.empty()
                : Optional.of(new Imsi("0".repeat(digits.length() - next.length()) + next));
    }

    /** The length that MNCs have under this MCC. A card's EF_AD knows better. */
    public int usualMncLength() {
        return MncLengths.of(digits);
    }

    /** The WLAN realm of TS 23.003 section 14.2. */
    public String realm(int mncLength) {
        String mnc = "0".repeat(3 - mncLength) + digits.substring(3, 3 + mncLength);
        return "wlan.mnc" + mnc + ".mcc" + digits.substring(0, 3) + ".3gppnetwork.org";
    }

    private static boolean isValid(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return text.length() >= MIN_DIGITS && text.length() <= MAX_DIGITS;
    }

    @Override
    public String toString() {
        return digits;
    }
}
