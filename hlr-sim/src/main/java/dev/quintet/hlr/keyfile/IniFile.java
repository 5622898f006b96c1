package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sections of {@code name = value} lines, as in srsUE's configuration. A section with an IMSI is a subscriber. */
final class IniFile {
    private static final Pattern SECTION = Pattern.compile("\\[([^\\]]*)\\]");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)([#;]|//).*");

    private IniFile() {}

    static void read(TextLines lines, Document document) throws IOException {
        document.open("", false, 1);
        for (String whole = lines.next(); whole != null; whole = lines.next()) {
            String line = Cells.trim(COMMENT.matcher(whole).replaceFirst(""));
            Matcher section = SECTION.matcher(line);
            int equals = line.indexOf('=');
            if (section.matches()) {
                document.close();
                document.open(Cells.trim(section.group(1)), false, lines.number());
            } else if (equals > 0) {
                document.value(
                        Cells.trim(line.substring(0, equals)),
                        cell(Cells.trim(line.substring(equals + 1))),
                        lines.number());
            } else if (Cells.holdsKey(line) || line.matches("(?i)(algo|amf|sqn)[\\s:]+\\S+")) {
                throw new UnreadableFile(lines.number(), FaultCause.UNREADABLE, "is not of the form name = value");
            }
        }
        document.close();
        document.finish();
    }

    private static String cell(String value) {
        if (value.startsWith("$")) {
            return Records.EXPRESSION;
        }
        return value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
                ? Records.text(value.substring(1, value.length() - 1))
                : value;
    }
}
