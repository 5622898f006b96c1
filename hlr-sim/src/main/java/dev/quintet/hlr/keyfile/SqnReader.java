package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Sqn;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's SQNs in the base that the user or the source states. If neither does, the base is inferred from the
 * digits.
 */
final class SqnReader {
    private static final int HEX_DIGITS = 2 * Sqn.SIZE;
    private static final Pattern SAME_IN_BOTH_BASES = Pattern.compile("0*[0-9]");

    /** Where an SQN stands that could be decimal or hex. */
    private record AmbiguousSqn(int line, Layout layout, Column column) {}

    private final Optional<Integer> given;
    private @Nullable AmbiguousSqn firstAmbiguous;
    private boolean sawHex;

    SqnReader(Optional<Integer> given) {
        this.given = given;
    }

    int base(Layout layout) {
        return given.orElse(stated(layout) == 10 ? 10 : 16);
    }

    /** By a heading such as "SQN (decimal)", or else by the source. 0 if neither says. */
    private static int stated(Layout layout) {
        int at = layout.columns().getOrDefault(Column.SQN, Integer.MAX_VALUE);
        String heading =
                at < layout.headings().size() ? layout.headings().get(at).toLowerCase(Locale.ROOT) : "";
        return heading.contains("(dec")
                ? 10
                : heading.contains("(hex") ? 16 : layout.format().sqnBase();
    }

    Parsed<Sqn> read(Layout layout, int line, Column column, String cell) {
        String digits = CellValues.number(cell);
        boolean saysHex = Cells.value(cell).regionMatches(true, 0, "0x", 0, 2);
        boolean padded = digits.length() == HEX_DIGITS && digits.startsWith("0");
        boolean sameInBoth = SAME_IN_BOTH_BASES.matcher(digits).matches();
        if (base(layout) == 10) {
            if (padded && !sameInBoth && given.isEmpty() && layout.format().sqnBase() == 10 && firstAmbiguous == null) {
                firstAmbiguous = new AmbiguousSqn(line, layout, column);
            }
            return saysHex ? Parsed.malformed("must be decimal, and begins with 0x") : CellValues.decimalSqn(digits);
        }
        // hostapd's files have 12 digits. A shorter SQN in that layout was written by something else, and may be
        // decimal.
        boolean isStated =
                stated(layout) != 0 && (layout.format() != Format.MILENAGE_DB || digits.length() == HEX_DIGITS);
        if (given.isPresent() || isStated || (sameInBoth && !saysHex)) {
            return Sqn.parse(digits);
        }
        if (saysHex || padded || !Cells.isDigits(digits)) {
            sawHex = true;
        } else if (firstAmbiguous == null) {
            firstAmbiguous = new AmbiguousSqn(line, layout, column);
        }
        return Sqn.parse(digits);
    }

    /**
     * Reports an ambiguous base. hostapd's layout and Quintet's own headings are hex by convention, so they get only a
     * warning.
     */
    void finish(Findings findings) {
        if (firstAmbiguous == null || sawHex) {
            return;
        }
        Layout layout = firstAmbiguous.layout();
        if (layout.kind() == Layout.Kind.POSITION
                || (layout.kind() == Layout.Kind.HEADER && Headings.areOurs(layout.headings()))) {
            findings.warn(
                    firstAmbiguous.line(),
                    "the SQN could be decimal, and was read as hex. If it is decimal, give --sqn-base 10."
                            + " An import never lowers a stored SQN, so after a real import, correct each with"
                            + " quintet subscribers update IMSI --sqn HEX, or leave it to its card to resynchronise");
        } else {
            findings.refuse(
                    firstAmbiguous.line(),
                    layout.place(firstAmbiguous.column()),
                    FaultCause.UNKNOWN_SQN_BASE,
                    "could be decimal or hex, and the file does not say which");
        }
    }
}
