package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a file is written, which its start shows. */
enum Syntax {
    WORKBOOK("a workbook"),
    SQLITE("an SQLite database"),
    SQL(
            "SQL",
            "(?i)(create|drop) table\\b.*|(insert|replace)( \\w+){0,2} into(\\s+[^\\s(]+\\s*((\\(|values?\\b|set\\b|select\\b).*)?)?"),
    COMMANDS(
            "a list of commands",
            "(.*[\\s/])?open5gs-dbctl\\s.*|(\\S+[#>] ?)?subscriber (imsi|msisdn|id|imei) \\d+ .*"),
    JSON(
            "JSON",
            "[\\[{][\\[{\\s]*([\\]}\"'].*|[\\w$]+\\s*:.*)?|.*\\w\\([\\s\\[]*(\\{.*|\\[)|[\"\\w ]+([:=]\\s*\\[\\s*(\\{.*)?|=\\s*\\{.*)"),
    INI("an INI file", "(?i)(imsi|supi)\\s*=.*"),
    YAML("YAML", "(?i)(- +)?[\"']?(imsi|supi|ueid)[\"']?\\s*:(\\s.*)?|(- |[\\w-]+: +)\\{.*"),
    TABLE("a table");

    private static final Octets ZIP = Octets.of('P', 'K', 3, 4);
    private static final Octets SQLITE_HEADER = Octets.utf8("SQLite format 3\0");

    /** Names of unsupported file types, by their first bytes. */
    private static final Map<String, String> OTHER_FILES = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV",
            "\u001f\u008b", "is compressed with gzip. Unpack it first",
            "%PDF-", "is a PDF. Copy its table into a CSV file",
            "PGDMP", "is a binary dump of PostgreSQL. Dump it with pg_dump --inserts",
            "-----BEGIN PGP", "is encrypted with PGP. Decrypt it first");

    private static final Pattern BLOCK_COMMENT = Pattern.compile("(?ms)^[ \\t]*/\\*.*?(\\*/|\\z)");
    private static final Pattern COMMENT = Pattern.compile("(#|//|--( |$)|;|!).*");
    private static final Pattern YAML_START = Pattern.compile("---.*|%YAML.*|-( .*)?|[\"']?[\\w.-]+[\"']?:( .*)?");
    private static final int LONGEST_LINE_LOOKED_AT = 512;

    /** A syntax, and the {@code line} at which it starts, after any titles and comments. */
    record Found(Syntax syntax, int line) {}

    private final String title;
    private final String linePattern;

    Syntax(String title) {
        this(title, "(?!)");
    }

    Syntax(String title, String linePattern) {
        this.title = title;
        this.linePattern = linePattern;
    }

    String title() {
        return title;
    }

    boolean hasColumns() {
        return this == WORKBOOK || this == TABLE || this == SQL;
    }

    static Found of(Octets start, Charset charset) throws UnreadableFile {
        if (start.startsWith(ZIP) || start.startsWith(SQLITE_HEADER)) {
            return new Found(start.startsWith(ZIP) ? WORKBOOK : SQLITE, 1);
        }
        for (Map.Entry<String, String> other : OTHER_FILES.entrySet()) {
            if (start.startsWith(Octets.fromLatin1(other.getKey()))) {
                throw new UnreadableFile("The file " + other.getValue() + ".");
            }
        }
        String text = new String(start.toArray(), charset)
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        List<String> lines = BLOCK_COMMENT
                .matcher(text)
                .replaceAll(comment -> comment.group().replaceAll("[^\\r\\n]", ""))
                .lines()
                .map(line -> Cells.trim(line.substring(0, Math.min(line.length(), LONGEST_LINE_LOOKED_AT))
                        .replace('\u00a0', ' ')))
                .map(line -> COMMENT.matcher(line).matches() && !(line.startsWith(";") && isRow(line)) ? "" : line)
                .toList();
        Found found = among(lines);
        boolean skipsTitles = found.syntax() == JSON || found.syntax() == YAML || found.syntax() == SQL;
        for (int at = 0; skipsTitles && at < found.line() - 1; at++) {
            if (Cells.holdsKey(lines.get(at))) {
                throw new UnreadableFile(
                        at + 1,
                        FaultCause.UNREADABLE,
                        "seems to hold a key, but stands before the "
                                + found.syntax().title() + " begins");
            }
        }
        return found;
    }

    /**
     * Decides by the first line that fits only one syntax. "IMSI: 001010000000001" decides nothing: it may be YAML, or
     * a title above a table.
     */
    private static Found among(List<String> lines) {
        Map<Syntax, Pattern> patterns = new EnumMap<>(Syntax.class);
        Stream.of(values()).forEach(syntax -> patterns.put(syntax, Pattern.compile(syntax.linePattern)));
        Optional<Syntax> likely = Optional.empty();
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            Optional<Syntax> match = patterns.entrySet().stream()
                    .filter(entry -> entry.getValue().matcher(line).matches())
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (match.isEmpty() && isRow(line)) {
                return new Found(TABLE, 1);
            }
            if (likely.isEmpty()
                    && match.filter(syntax -> syntax != INI && syntax != YAML).isPresent()) {
                return new Found(match.get(), at + 1);
            }
            likely = likely.or(() -> match);
        }
        Syntax syntax = likely.orElse(TABLE);
        int first = IntStream.range(0, lines.size())
                .filter(at -> YAML_START.matcher(lines.get(at)).matches())
                .findFirst()
                .orElse(0);
        return new Found(syntax, syntax == YAML ? first + 1 : 1);
    }

    /** Whether a line could be a table's header, or its row with an IMSI and a key. */
    private static boolean isRow(String line) {
        Row row = new Row(0, List.of(line.split("[,;|:/\\s\"]+", -1)));
        return (row.cells().stream().anyMatch(Headings::namesImsi)
                        && Headings.countKnown(row) > 1
                        && !Headings.isProse(row))
                || (row.holdsKey() && row.cells().stream().anyMatch(cell -> cell.matches("'?[0-9]{13,16}")));
    }
}
