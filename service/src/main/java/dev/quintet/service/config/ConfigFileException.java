package dev.quintet.service.config;

/** A configuration file cannot be read. The message never quotes the file, which may hold secrets. */
final class ConfigFileException extends RuntimeException {
    private final String file;

    /** {@code problem} completes a sentence that starts with "The configuration file". */
    ConfigFileException(String file, String problem) {
        super(problem);
        this.file = file;
    }

    String file() {
        return file;
    }
}
