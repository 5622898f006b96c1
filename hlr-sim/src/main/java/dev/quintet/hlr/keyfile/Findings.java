package dev.quintet.hlr.keyfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is wrong with a file, and what its user should know of it. Neither ever quotes a key. */
public final class Findings {
    private static final int MAX_ERRORS = 20;

    /** {@code detail} is a whole sentence, which names the line and the column too. */
    public record Fault(@Nullable Integer line, @Nullable String column, String detail) {}

    private final List<Fault> errors = new ArrayList<>();
    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public void refuse(int line, @Nullable String column, String problem) {
        if (!isFull()) {
            errors.add(new Fault(
                    line,
                    column,
                    "Line " + line + (column == null ? ": " : ", column " + column + ": ") + problem + "."));
        }
    }

    public void refuseFile(String sentence) {
        errors.add(new Fault(null, null, sentence));
    }

    /** The same words for many lines make one warning. Line 0 is the file as a whole. */
    public void warn(int line, String words) {
        firstLines.putIfAbsent(words, line);
        counts.merge(words, 1, Integer::sum);
    }

    /** Whether it is pointless to read on. */
    public boolean isFull() {
        return errors.size() >= MAX_ERRORS;
    }

    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    public List<Fault> errors() {
        return List.copyOf(errors);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        firstLines.forEach((words, line) -> {
            int more = counts.getOrDefault(words, 1) - 1;
            warnings.add(
                    line == 0
                            ? words + "."
                            : "Line " + line + (more == 0 ? "" : " and " + more + " more") + ": " + words + ".");
        });
        return warnings;
    }
}
