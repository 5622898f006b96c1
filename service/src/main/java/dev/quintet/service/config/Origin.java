package dev.quintet.service.config;

/**
 * Where a value was given.
 *
 * @param line counts from 1, and is 0 outside a configuration file
 */
public record Origin(Kind kind, String name, int line) {
    public enum Kind {
        FLAG,
        SYSTEM_PROPERTY,
        VARIABLE,
        FILE,
        /** A file that is named after one setting, as in Spring's {@code configtree:}. */
        VALUE_FILE
    }

    Origin(Kind kind, String name) {
        this(kind, name, 0);
    }

    /** Whether it is inherited from the environment, and so may be meant for another program. */
    boolean isInherited() {
        return kind == Kind.VARIABLE || kind == Kind.SYSTEM_PROPERTY;
    }

    /**
     * The " See …" that ends an error about a file. It is empty for a flag or a variable, which the setting's name
     * identifies.
     */
    public String reference() {
        return kind == Kind.FILE || kind == Kind.VALUE_FILE ? " See " + this + "." : "";
    }

    @Override
    public String toString() {
        return switch (kind) {
            case FLAG -> "flag " + name;
            case SYSTEM_PROPERTY -> "system property " + name;
            case VARIABLE -> "variable " + name;
            case FILE -> name + ", line " + line;
            case VALUE_FILE -> name;
        };
    }
}
