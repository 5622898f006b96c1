package dev.quintet.card.storage;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a card file: a header with the version, then {@code name=value} lines. */
final class CardFileFormat {
    static final int MAX_SIZE = 256 * 1024;

    private static final int VERSION = 1;
    private static final String MAGIC = "quintet-card ";
    private static final Pattern HEADER = Pattern.compile(MAGIC + "([0-9]{1,6})");
    private static final Pattern LINE = Pattern.compile("([a-z0-9.-]+)\\s*=\\s*(\\p{Graph}+)");

    private CardFileFormat() {}

    static Octets write(SortedMap<String, String> entries) {
        StringBuilder text = new StringBuilder(MAGIC + VERSION + "\n");
        entries.forEach(
                (name, value) -> text.append(name).append('=').append(value).append('\n'));
        return Octets.utf8(text.toString());
    }

    static Map<String, String> read(Octets bytes) throws MalformedException {
        List<String> lines = TextFiles.decode(bytes).lines().map(String::strip).toList();
        Map<String, String> entries = new TreeMap<>();
        boolean headerSeen = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (!headerSeen) {
                checkHeader(line);
                headerSeen = true;
                continue;
            }
            Matcher entry = LINE.matcher(line);
            if (!entry.matches()) {
                throw new MalformedException("line " + (i + 1) + " is not name=value");
            }
            if (entries.put(entry.group(1), entry.group(2)) != null) {
                throw new MalformedException("line " + (i + 1) + " repeats the entry " + entry.group(1));
            }
        }
        if (!headerSeen) {
            throw new MalformedException("it is empty");
        }
        return entries;
    }

    private static void checkHeader(String line) throws MalformedException {
        Matcher header = HEADER.matcher(line);
        if (!header.matches()) {
            throw new MalformedException("it does not begin with \"" + MAGIC + VERSION + "\"");
        }
        if (Integer.parseInt(header.group(1)) != VERSION) {
            throw new MalformedException(
                    "it has format version " + header.group(1) + ", and this Quintet reads version " + VERSION);
        }
    }
}
