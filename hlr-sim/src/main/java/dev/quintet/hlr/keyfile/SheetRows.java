package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one worksheet (ECMA-376 part 1, section 18.3.1). */
final class SheetRows implements Row.Source {
    private static final int EXACT_DIGITS = 15;
    private static final int MAX_NUMBER_LENGTH = 100;

    private final XmlPart sheet;
    private final SharedStrings strings;
    private int line;

    SheetRows(XmlPart sheet, SharedStrings strings) {
        this.sheet = sheet;
        this.strings = strings;
    }

    @Override
    public @Nullable Row next() throws IOException {
        if (!sheet.find("row", 0)) {
            return null;
        }
        line = sheet.attribute("r").isEmpty() ? line + 1 : index(sheet.attribute("r"));
        List<String> cells = new ArrayList<>();
        int within = sheet.depth();
        int column = -1;
        int length = 0;
        while (sheet.find("c", within)) {
            column = sheet.attribute("r").isEmpty() ? column + 1 : column(sheet.attribute("r"));
            String cell = cell(sheet.attribute("t"), sheet.value());
            if (cell.isEmpty()) {
                continue;
            }
            length += cell.length();
            if (column >= Limits.COLUMNS || length > Limits.LINE_LENGTH) {
                throw new UnreadableFile(
                        line,
                        FaultCause.TOO_LARGE,
                        "the row has more than " + Limits.COLUMNS + " columns or " + Limits.LINE_LENGTH
                                + " characters");
            }
            if (column < cells.size()) {
                throw new UnreadableFile(XmlPart.DAMAGED);
            }
            cells.addAll(Collections.nCopies(column - cells.size(), ""));
            cells.add(cell);
        }
        return new Row(line, cells);
    }

    private String cell(String type, String value) throws UnreadableFile {
        if (value.isEmpty()) {
            return value;
        }
        return switch (type) {
            case "s" -> strings.get(index(value));
            case "", "n" -> number(value);
            default -> value;
        };
    }

    /** A number too long to be exact stays scientific, so that nothing takes it for a key or an ICCID. */
    private static String number(String value) throws UnreadableFile {
        try {
            if (value.length() > MAX_NUMBER_LENGTH) {
                throw new UnreadableFile(XmlPart.DAMAGED);
            }
            BigDecimal number = new BigDecimal(value.strip()).stripTrailingZeros();
            long digits = (long) number.precision() - number.scale();
            if (digits > EXACT_DIGITS) {
                return "1E+" + (digits - 1);
            }
            return number.scale() > 0 ? value : number.toPlainString();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new UnreadableFile(XmlPart.DAMAGED);
        }
    }

    private static int column(String reference) {
        int column = 0;
        for (int at = 0; at < Math.min(3, reference.length()) && reference.charAt(at) >= 'A'; at++) {
            column = column * 26 + reference.charAt(at) - 'A' + 1;
        }
        return column - 1;
    }

    private static int index(String digits) throws UnreadableFile {
        if (!Cells.isDigits(digits) || digits.length() > 9) {
            throw new UnreadableFile(XmlPart.DAMAGED);
        }
        return Integer.parseInt(digits);
    }
}
