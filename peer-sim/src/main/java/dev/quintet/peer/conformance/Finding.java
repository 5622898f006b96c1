package dev.quintet.peer.conformance;

import dev.quintet.core.bytes.Parsed;

/** Ends a case early, with a sentence on what was seen. */
final class Finding extends RuntimeException {
    enum Kind {
        VIOLATION,
        /** A violation, unless the server has stopped answering altogether. */
        SILENCE,
        UNSUPPORTED,
        OBSTACLE
    }

    private final Kind kind;

    Finding(Kind kind, String sentence) {
        super(sentence, null, false, false);
        this.kind = kind;
    }

    static Finding violation(String sentence) {
        return new Finding(Kind.VIOLATION, sentence);
    }

    static Finding unsupported(String sentence) {
        return new Finding(Kind.UNSUPPORTED, sentence);
    }

    static Finding obstacle(String sentence) {
        return new Finding(Kind.OBSTACLE, sentence);
    }

    static void demand(boolean condition, String otherwise) {
        if (!condition) {
            throw violation(otherwise);
        }
    }

    static void onlyIf(boolean supported, String otherwise) {
        if (!supported) {
            throw unsupported(otherwise);
        }
    }

    static <T> T wellFormed(Parsed<T> parsed) {
        return parsed.orThrow(problem -> violation("The server's reply is malformed: " + problem + "."));
    }

    Kind kind() {
        return kind;
    }

    String sentence() {
        return String.valueOf(getMessage());
    }
}
