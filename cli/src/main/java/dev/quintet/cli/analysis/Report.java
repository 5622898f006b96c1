package dev.quintet.cli.analysis;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects one conversation's findings and notes, and keeps the consequences of a mistake out of the findings. */
final class Report {
    private final Map<Finding.Code, Finding> findings = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean explained;

    /** A mistake that a conversation can survive, and that is independent of the others. */
    void add(Finding.Code code, String sentence) {
        findings.putIfAbsent(code, new Finding(code, sentence));
    }

    /** A mistake that makes a conversation fail. Only the first counts: what goes wrong after it follows from it. */
    void fail(Finding.Code code, String sentence) {
        if (!explained) {
            add(code, sentence);
        }
        explained = true;
    }

    /** Says that what was found so far is why the conversation failed. */
    void markExplained() {
        explained = true;
    }

    boolean isExplained() {
        return explained;
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
