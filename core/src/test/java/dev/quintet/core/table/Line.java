package dev.quintet.core.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One directive of a table, with the indented lines that continue it. */
record Line(Path file, int number, String directive, String argument) {
    /** The file's directives, with those of an included file in place of each {@code include}. */
    static List<Line> read(Path file) {
        List<Line> lines = new ArrayList<>();
        for (Line line : parse(file)) {
            if (!line.directive.equals("include")) {
                lines.add(line);
            } else if (Files.isRegularFile(file.resolveSibling(line.argument))) {
                lines.addAll(read(file.resolveSibling(line.argument).normalize()));
            } else {
                throw line.failure("there is no file " + line.argument, null);
            }
        }
        return lines;
    }

    String place() {
        return file.getParent().getFileName() + "/" + file.getFileName() + ":" + number;
    }

    AssertionError failure(String problem, Throwable cause) {
        return new AssertionError(place() + ": " + problem, cause);
    }

    private static List<Line> parse(Path file) {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String text : text(file)) {
            number++;
            if (text.isBlank() || text.strip().startsWith("#")) {
                continue;
            }
            if (text.startsWith(" ") && !lines.isEmpty()) {
                Line start = lines.remove(lines.size() - 1);
                lines.add(new Line(file, start.number, start.directive, (start.argument + " " + text.strip()).strip()));
            } else {
                String[] words = text.strip().split(" +", 2);
                lines.add(new Line(file, number, words[0], words.length > 1 ? words[1] : ""));
            }
        }
        return lines;
    }

    private static List<String> text(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
