package dev.quintet.cli.load;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people, the same in every locale. */
final class Figures {
    private Figures() {}

    /** Three significant digits, or the whole number if that has more. */
    static String of(double value) {
        return value >= 100
                ? count(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** As the user gave it. */
    static String exact(double value) {
        return value == Math.rint(value)
                ? count((long) value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
