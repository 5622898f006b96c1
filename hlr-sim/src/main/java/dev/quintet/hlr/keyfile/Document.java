package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the subscribers in a tree of objects and lists, as a parser walks it. An object with an IMSI is one, and takes the
 * fields of the objects within it under dotted names. Only what could matter is kept, so a file of any size fits.
 */
final class Document {
    private static final int MAX_NAME_LENGTH = 64;
    private static final Pattern SETTING = Pattern.compile("(?i)(.*\\.)?(amf|sqn|algo|algorithm)");
    private static final Pattern SETTING_VALUE =
            Pattern.compile("(?i)\\W*((0x)?\\p{XDigit}+|(mil|xor|tuak|comp128)[\\w-]*)\\W*");
    private static final Pattern KEY = Pattern.compile("\\W*\\p{XDigit}{32}\\W*");

    private static final class Node {
        final String name;
        final String container;
        final int line;
        final boolean list;
        final Map<String, String> fields = new LinkedHashMap<>();
        String imsi = "";
        boolean hasImsi;
        int size;

        /** The line of the first key among its fields, or 0. */
        int keyLine;

        /** A nested object that has an IMSI and no key. That is an error unless it is part of a subscriber. */
        @Nullable
        Node keyless;

        /** The line of the first AMF, SQN or algorithm within it that no subscriber has taken, or 0. */
        int strayLine;

        /** The line of the first value within it that looks like a key and has an unknown name, or 0. */
        int unknownKeyLine;

        boolean hasSubscribers;

        Node(String name, String container, int line, boolean list) {
            this.name = name;
            this.container = container;
            this.line = line;
            this.list = list;
        }
    }

    private final Records records;
    private final Deque<Node> open = new ArrayDeque<>();
    private final Map<String, Boolean> matters = new HashMap<>();

    Document(Records records) {
        this.records = records;
        open.push(new Node("", "", 1, true));
    }

    /** {@code name} is empty for an item of a list. */
    void open(String name, boolean list, int line) throws UnreadableFile {
        if (open.size() > Limits.NESTING) {
            throw new UnreadableFile(
                    line, FaultCause.TOO_LARGE, "objects and lists are nested more than " + Limits.NESTING + " deep");
        }
        String shortName = name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) : name;
        open.push(new Node(shortName, name.isEmpty() ? open.element().container : shortName, line, list));
    }

    void value(String name, String cell, int line) throws UnreadableFile {
        Node node = open.element();
        // Only a list's first item is kept, such as the first MSISDN. MongoDB wraps numbers, as in {"$numberLong":
        // "1"}.
        if (node.list || name.startsWith("$number")) {
            if (node.fields.isEmpty() && open.size() > 1) {
                put(node, "", cell, line);
            }
        } else if (name.length() <= MAX_NAME_LENGTH && mayMatter(name)) {
            put(node, name, cell, line);
            if (Headings.namesImsi(name)) {
                node.hasImsi = true;
                node.imsi = CellValues.imsiDigits(cell);
            }
            if (node.keyLine == 0 && Cells.holdsKey(cell)) {
                node.keyLine = line;
            }
            if (node.strayLine == 0
                    && SETTING.matcher(name).matches()
                    && SETTING_VALUE.matcher(cell).matches()) {
                node.strayLine = line;
            }
        } else if (node.unknownKeyLine == 0
                && cell.length() >= 32
                && KEY.matcher(cell).matches()) {
            node.unknownKeyLine = line;
        }
    }

    void close() throws IOException {
        Node node = open.pop();
        Node parent = open.element();
        if (node.hasImsi) {
            closeSubscriber(node, parent);
            return;
        }
        if (node.list) {
            requireAllKnown(node);
        } else if (parent.unknownKeyLine == 0) {
            parent.unknownKeyLine = node.unknownKeyLine;
        }
        parent.strayLine = parent.strayLine == 0 ? node.strayLine : parent.strayLine;
        parent.keyless = parent.keyless == null ? node.keyless : parent.keyless;
        if (!parent.list) {
            merge(node, parent);
        } else if (node.keyLine > 0) {
            throw new UnreadableFile(node.keyLine, FaultCause.UNKNOWN_FIELDS, "has a key, but its entry has no IMSI");
        }
    }

    void finish() throws UnreadableFile {
        Node keyless = open.element().keyless;
        if (keyless != null) {
            throw new UnreadableFile(
                    keyless.line,
                    FaultCause.UNKNOWN_FIELDS,
                    "the entry has an IMSI, but no key under a name that Quintet knows");
        }
        requireAllKnown(open.element());
        if (open.element().strayLine > 0) {
            throw new UnreadableFile(
                    open.element().strayLine,
                    FaultCause.UNREADABLE,
                    "has an AMF, SQN or algorithm outside every subscriber. Put it into each entry");
        }
    }

    private static void requireAllKnown(Node list) throws UnreadableFile {
        if (list.hasSubscribers && list.unknownKeyLine > 0) {
            throw new UnreadableFile(
                    list.unknownKeyLine,
                    FaultCause.UNKNOWN_FIELDS,
                    "seems to have a key, in an entry that is unlike the others");
        }
    }

    private void closeSubscriber(Node node, Node parent) throws IOException {
        if (!records.layout(node.container, node.fields.keySet()).hasKeys()) {
            parent.keyless = parent.keyless == null ? node : parent.keyless;
            return;
        }
        records.add(node.line, node.container, node.fields);
        parent.hasSubscribers = true;
        // An earlier object with this IMSI and no key was a filter, as in updateOne({imsi: …}, {$set: {imsi: …,
        // security: …}}).
        for (Node outer : open) {
            outer.keyless = outer.keyless != null && outer.keyless.imsi.equals(node.imsi) ? null : outer.keyless;
        }
    }

    private void merge(Node node, Node parent) throws UnreadableFile {
        parent.keyLine = parent.keyLine == 0 ? node.keyLine : parent.keyLine;
        if (node.fields.isEmpty() && !node.list && Set.of("sqn", "amf").contains(Headings.plain(node.name))) {
            put(parent, node.name, Records.EXPRESSION, node.line);
        }
        for (Map.Entry<String, String> field : node.fields.entrySet()) {
            if (!field.getKey().isEmpty()) {
                put(parent, node.name + "." + field.getKey(), field.getValue(), node.line);
            } else if (mayMatter(node.name)) {
                boolean mayBeList = !node.list || Headings.plain(node.name).equals(Column.MSISDN.key());
                put(parent, node.name, mayBeList ? field.getValue() : Records.EXPRESSION, node.line);
            }
        }
    }

    private boolean mayMatter(String name) {
        if (matters.size() > Limits.COLUMNS) {
            matters.clear();
        }
        return matters.computeIfAbsent(name, key -> Headings.mayMatter(key.substring(key.lastIndexOf('.') + 1)));
    }

    private static void put(Node node, String name, String cell, int line) throws UnreadableFile {
        node.size += name.length() + cell.length();
        if (node.size > Limits.VALUE_SIZE || node.fields.size() >= Limits.COLUMNS) {
            throw new UnreadableFile(
                    node.line, FaultCause.TOO_LARGE, "the entry has more than " + Limits.COLUMNS + " fields or 1 MiB");
        }
        if (node.fields.put(name, cell) != null) {
            throw new UnreadableFile(line, FaultCause.REPEATED_COLUMN, "repeats a field of its entry");
        }
    }
}
