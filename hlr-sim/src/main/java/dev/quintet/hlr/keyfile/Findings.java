package dev.quintet.hlr.keyfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The errors and warnings about a file. None of them quotes a key. */
public final class Findings {
    private static final int MAX_ERRORS = 20;

    /**
     * One reason for a refusal.
     *
     * @param field our name for the value at fault, such as {@code opc}
     * @param cause the id of a {@link FaultCause}
     * @param problem a whole sentence, which names the line and the column too
     * @param detail the same, followed by any remedy in the command's flags
     */
    public record Fault(
            @Nullable Integer line,
            @Nullable String column,
            @Nullable String field,
            String cause,
            String problem,
            String detail) {}

    /** A value's field, and its column as a sentence names it. */
    public record Place(String field, String column) {}

    /**
     * What a column or a field was read as.
     *
     * @param column its number, if the file is a table
     * @param name what the file calls it, if anything
     * @param field null if it was not read
     * @param base that of an SQN
     */
    public record Mapping(
            @Nullable Integer column,
            @Nullable String name,
            @Nullable String field,
            @Nullable Integer base) {}

    private final Set<Mapping> mappings = new LinkedHashSet<>();
    private final List<Fault> errors = new ArrayList<>();
    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public void refuse(int line, @Nullable Place place, FaultCause cause, String problem) {
        if (!isFull()) {
            add(
                    line,
                    place,
                    cause,
                    "Line " + line + (place == null ? ": " : ", column " + place.column() + ": ") + problem + ".");
        }
    }

    public void refuseFile(FaultCause cause, String sentence) {
        add(null, null, cause, sentence);
    }

    private void add(@Nullable Integer line, @Nullable Place place, FaultCause cause, String sentence) {
        errors.add(new Fault(
                line,
                place == null ? null : place.column(),
                place == null ? null : place.field(),
                cause.id(),
                sentence,
                cause.withRemedy(sentence)));
    }

    void readAs(Mapping mapping) {
        mappings.add(mapping);
    }

    public List<Mapping> mappings() {
        return List.copyOf(mappings);
    }

    /** Equal warnings on several lines are merged into one. Line 0 means the whole file. */
    public void warn(int line, String words) {
        firstLines.putIfAbsent(words, line);
        counts.merge(words, 1, Integer::sum);
    }

    /** Whether the limit of reported errors is reached, so that reading can stop. */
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
