package dev.quintet.service.config;

import java.util.List;

/** The settings cannot be used. Each problem is one line, and the message is the first. */
public final class SettingsException extends RuntimeException {
    private final List<String> problems;

    public SettingsException(String problem) {
        this(List.of(problem));
    }

    SettingsException(List<String> problems) {
        super(problems.get(0));
        this.problems = List.copyOf(problems);
    }

    public List<String> problems() {
        return problems;
    }
}
