package dev.quintet.wire.radius;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads dictionary files and those that they include, within limits, and puts the file and line on each complaint. */
final class DictionaryLoader {
    static final int MAX_BYTES = 8 << 20;
    static final int MAX_FILES = 1000;
    static final int MAX_DEPTH = 16;
    private static final int MAX_WARNINGS = 20;
    private static final int MAX_WORDS = 8;

    /** Text from a web page or a PDF has no-break spaces, and files that were joined have a BOM in the middle. */
    private static final Pattern WORD = Pattern.compile("[^\\s\\h\\uFEFF]+");

    /** Where the files are. */
    interface Source {
        InputStream open(Path file) throws IOException;
    }

    private record PendingValue(DictionaryParser.ValueLine line, String place) {}

    private final Definitions definitions;
    private final Source source;
    private final boolean isBuiltIn;
    private final Deque<Path> including = new ArrayDeque<>();
    private final List<PendingValue> values = new ArrayList<>();
    private int bytesLeft = MAX_BYTES;
    private int filesLeft = MAX_FILES;

    DictionaryLoader(Definitions definitions, Source source, boolean isBuiltIn) {
        this.definitions = definitions;
        this.source = source;
        this.isBuiltIn = isBuiltIn;
    }

    /** Adds the files to the definitions, and returns the warnings. */
    List<String> load(List<Path> files) throws MalformedException {
        for (Path file : files) {
            String text;
            try {
                text = read(file).orElseThrow(() -> unreadable(file, "does not exist"));
            } catch (MalformedException e) {
                throw new MalformedException("names " + e.problem());
            }
            parse(file, text);
        }
        return addValues();
    }

    private void parse(Path file, String text) throws MalformedException {
        including.push(file.toAbsolutePath().normalize());
        DictionaryParser parser = new DictionaryParser(definitions);
        String lineOfFile = printable(file) + ", line ";
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            List<String> words = words(lines.next());
            if (words.isEmpty()) {
                continue;
            }
            String place = lineOfFile + number;
            switch (words.get(0).toUpperCase(Locale.ROOT)) {
                case "$INCLUDE", "$INCLUDE-" -> include(file, words, place);
                case "VALUE" -> at(place, () -> values.add(new PendingValue(DictionaryParser.value(words), place)));
                default -> at(place, () -> parser.define(words, isBuiltIn ? null : place));
            }
        }
        including.pop();
    }

    private void include(Path from, List<String> words, String place) throws MalformedException {
        Path file;
        Optional<String> text;
        if (words.size() != 2) {
            throw fault(place, "write $INCLUDE FILE");
        }
        try {
            file = from.resolveSibling(words.get(1));
            text = read(file);
            if (text.isEmpty() && !words.get(0).endsWith("-")) {
                throw unreadable(file, "does not exist");
            }
        } catch (InvalidPathException e) {
            throw fault(place, "$INCLUDE needs a file's name");
        } catch (MalformedException e) {
            throw fault(place, "it includes " + e.problem());
        }
        if (text.isPresent()) {
            parse(file, text.get());
        }
    }

    /** Empty if there is no such file. */
    private Optional<String> read(Path file) throws MalformedException {
        if (including.contains(file.toAbsolutePath().normalize())) {
            throw unreadable(file, "is being read already, so the includes form a loop");
        }
        if (including.size() == MAX_DEPTH) {
            throw unreadable(file, "is past the limit of " + MAX_DEPTH + " files within each other");
        }
        if (filesLeft-- == 0) {
            throw unreadable(file, "is past the limit of " + MAX_FILES + " files");
        }
        byte[] bytes;
        try (InputStream in = source.open(file)) {
            bytes = in.readNBytes(bytesLeft + 1);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (AccessDeniedException e) {
            throw unreadable(file, "this user may not read");
        } catch (IOException e) {
            throw unreadable(file, "cannot be read: " + printable(String.valueOf(e.getMessage())));
        }
        bytesLeft -= bytes.length;
        if (bytesLeft < 0) {
            throw unreadable(file, "is past the limit of " + (MAX_BYTES >> 20) + " MiB for all files");
        }
        int mark = bytes.length < 2 ? 0 : Octets.copyOf(bytes, 0, 2).u16(0);
        return Optional.of(new String(bytes, mark == 0xfeff || mark == 0xfffe ? UTF_16 : UTF_8));
    }

    /**
     * These come last, because a VALUE may precede its ATTRIBUTE. One that has none is only a warning, because files of
     * FreeRADIUS itself have such lines.
     */
    private List<String> addValues() throws MalformedException {
        Map<String, String> warnings = new TreeMap<>();
        for (PendingValue pending : values) {
            DictionaryParser.ValueLine line = pending.line();
            Optional<AttributeDefinition> attribute = definitions.attribute(line.attribute());
            if (attribute.isPresent()) {
                Definitions.Value value =
                        new Definitions.Value(line.name(), line.number(), isBuiltIn ? null : pending.place());
                at(pending.place(), () -> definitions.add(attribute.get(), value));
            } else if (warnings.size() < MAX_WARNINGS) {
                warnings.putIfAbsent(
                        line.attribute(),
                        pending.place() + ": no file defines " + line.attribute() + ", so its VALUE lines are unused.");
            }
        }
        return List.copyOf(warnings.values());
    }

    private static List<String> words(String line) {
        int comment = line.indexOf('#');
        return comment == 0
                ? List.of()
                : WORD.matcher(comment < 0 ? line : line.substring(0, comment))
                        .results()
                        .limit(MAX_WORDS)
                        .map(MatchResult::group)
                        .toList();
    }

    private interface Step {
        void run() throws MalformedException;
    }

    private static void at(String place, Step step) throws MalformedException {
        try {
            step.run();
        } catch (MalformedException e) {
            throw fault(place, e.problem());
        }
    }

    private static MalformedException fault(String place, String problem) {
        return new MalformedException("has a mistake in " + place + ": " + problem);
    }

    private static MalformedException unreadable(Path file, String why) {
        return new MalformedException(printable(file) + ", which " + why);
    }

    private static String printable(Object text) {
        return text.toString().replaceAll("\\p{C}", "?");
    }
}
