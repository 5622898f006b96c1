package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads scripts that call {@code open5gs-dbctl}, and osmo-hlr's VTY commands. The result is the subscribers that would
 * exist after running them.
 */
final class CommandLines {
    private static final String DBCTL = "open5gs-dbctl";
    private static final String OSMO_HLR = "osmo-hlr";
    private static final int MAX_WORD_LENGTH = 128;
    private static final Pattern COMMENT = Pattern.compile("^\\s*(!|//).*|(^|\\s)#.*");
    private static final Pattern ADDS = Pattern.compile("add(T1|_ue_with_apn|_ue_with_slice)?");
    private static final Pattern IP_ADDRESS = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}");
    private static final List<String> AUD_3G = List.of("algo_id_3g", "k", "op", "opc", "ind_bitlen");
    private static final List<String> AUD_2G = List.of("algo_id_2g", "ki");

    private record Subscriber(int line, String program, Map<String, String> fields) {}

    private final Records records;
    private final Findings findings;
    private final Map<String, Subscriber> byImsi = new LinkedHashMap<>();
    private int line;

    CommandLines(Records records, Findings findings) {
        this.records = records;
        this.findings = findings;
    }

    void read(TextLines lines) throws IOException {
        for (String text = lines.next(); text != null; text = lines.next()) {
            line = lines.number();
            String whole = COMMENT.matcher(text).replaceFirst("");
            while (whole.endsWith("\\") && whole.length() < Limits.LINE_LENGTH) {
                whole = whole.substring(0, whole.length() - 1) + " " + Objects.requireNonNullElse(lines.next(), "");
            }
            for (String command : whole.split("&&|\\|\\||;", -1)) {
                command(Splitter.SPACES
                        .split(command.replace("'", "").replace("\"", ""))
                        .orElseThrow());
            }
        }
        for (Subscriber subscriber : byImsi.values()) {
            if (Stream.of("KEY", "k", "ki").anyMatch(subscriber.fields()::containsKey)) {
                records.add(subscriber.line(), subscriber.program(), subscriber.fields());
            } else {
                findings.warn(subscriber.line(), "left out, because the subscriber is given no keys");
            }
        }
    }

    private void command(List<String> words) throws UnreadableFile {
        int dbctl = IntStream.range(0, words.size())
                .filter(at -> words.get(at).endsWith(DBCTL))
                .findFirst()
                .orElse(-1);
        int vty = IntStream.range(0, Math.min(2, words.size()))
                .filter(at -> words.get(at).matches("(.*[#>])?subscriber"))
                .findFirst()
                .orElse(-1);
        boolean understood = dbctl >= 0
                ? dbctl(words.stream()
                        .skip(dbctl + 1)
                        .filter(word -> !word.startsWith("--"))
                        .toList())
                : vty >= 0 && words.size() > vty + 3 && vty(words.subList(vty + 1, words.size()));
        if (!understood
                && words.size() > 3
                && words.get(0).startsWith("$")
                && ADDS.matcher(words.get(1)).matches()) {
            throw new UnreadableFile(line, FaultCause.NEEDS_RUNNING, "takes its command from a variable");
        }
        if (!understood && words.stream().anyMatch(Cells::holdsKey)) {
            throw new UnreadableFile(line, FaultCause.NEEDS_RUNNING, "has a key, but is no command that Quintet knows");
        }
    }

    /** Reads {@code add IMSI [IP] KEY OPC …} and the other commands of open5gs-dbctl. */
    private boolean dbctl(List<String> words) throws UnreadableFile {
        String verb = words.isEmpty() ? "" : words.get(0);
        if (verb.equals("reset")) {
            warnIfDropped(!byImsi.isEmpty());
            byImsi.clear();
        } else if (verb.equals("remove") && words.size() > 1) {
            warnIfDropped(byImsi.remove(words.get(1)) != null);
        } else if (ADDS.matcher(verb).matches()) {
            int key = words.size() > 2 && IP_ADDRESS.matcher(words.get(2)).matches() ? 3 : 2;
            if (words.size() < key + 2) {
                throw unreadable("open5gs-dbctl needs an IMSI, a key and an OPc");
            }
            Map<String, String> fields = subscriber(words.get(1), DBCTL);
            Map<String, String> before = Map.copyOf(fields);
            fields.put("KEY", cell(words.get(key)));
            fields.put("OPC", cell(words.get(key + 1)));
            if (before.size() > 1 && !before.equals(fields)) {
                throw new UnreadableFile(
                        line, FaultCause.DUPLICATE_IMSI, "adds an earlier IMSI again, with other keys");
            }
            return true;
        }
        return false;
    }

    /** Warns of a removal, because it may be inside an {@code if} that would have skipped it. */
    private void warnIfDropped(boolean dropped) {
        if (dropped) {
            findings.warn(line, "removes what earlier lines have added, which was left out");
        }
    }

    /** What follows the word "subscriber". */
    private boolean vty(List<String> words) throws UnreadableFile {
        String verb = words.get(2);
        if (!Set.of("create", "delete", "update").contains(verb)) {
            return false;
        }
        if (!words.get(0).equals("imsi")) {
            throw unreadable("names a subscriber by another number than its IMSI");
        }
        if (verb.equals("delete")) {
            warnIfDropped(byImsi.remove(words.get(1)) != null);
            return true;
        }
        Map<String, String> fields = subscriber(words.get(1), OSMO_HLR);
        List<String> values = words.subList(Math.min(4, words.size()), words.size());
        switch (values.isEmpty() ? "" : words.get(3)) {
            case "msisdn" -> fields.put("msisdn", values.get(0).equals("none") ? "" : cell(values.get(0)));
            case "aud2g" -> setKeys(fields, AUD_2G, values);
            case "aud3g" -> setKeys(fields, AUD_3G, values);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** An algorithm or "none", and then pairs such as {@code k HEX}. They replace what the subscriber had. */
    private void setKeys(Map<String, String> fields, List<String> names, List<String> values) throws UnreadableFile {
        fields.keySet().removeAll(names);
        if (values.equals(List.of("none"))) {
            return;
        }
        fields.put(names.get(0), cell(values.get(0)));
        for (int at = 1; at < values.size(); at += 2) {
            int known = names.indexOf(values.get(at).replace('-', '_'));
            if (known < 1
                    || at + 1 == values.size()
                    || fields.put(names.get(known), cell(values.get(at + 1))) != null) {
                throw unreadable("must have an algorithm, and then names with values, such as k HEX opc HEX");
            }
        }
        if (!fields.containsKey(names.get(1))) {
            throw unreadable("names an algorithm but no key");
        }
    }

    private Map<String, String> subscriber(String imsi, String program) throws UnreadableFile {
        if (byImsi.size() >= Limits.COMMAND_SUBSCRIBERS && !byImsi.containsKey(imsi)) {
            throw new UnreadableFile(
                    FaultCause.TOO_LARGE,
                    "The commands name more than " + Limits.COMMAND_SUBSCRIBERS + " subscribers. Split the file.");
        }
        Map<String, String> fields = new LinkedHashMap<>(Map.of("imsi", cell(imsi)));
        Subscriber subscriber = byImsi.computeIfAbsent(imsi, first -> new Subscriber(line, program, fields));
        if (!subscriber.program().equals(program)) {
            throw new UnreadableFile(line, FaultCause.DUPLICATE_IMSI, "gives osmo-hlr and Open5GS the same IMSI");
        }
        return subscriber.fields();
    }

    private String cell(String word) throws UnreadableFile {
        if (word.length() > MAX_WORD_LENGTH) {
            throw new UnreadableFile(
                    line, FaultCause.TOO_LARGE, "has a word of more than " + MAX_WORD_LENGTH + " characters");
        }
        return word.contains("$") || word.contains("`") ? Records.EXPRESSION : word;
    }

    private UnreadableFile unreadable(String problem) {
        return new UnreadableFile(line, FaultCause.UNREADABLE, problem);
    }
}
