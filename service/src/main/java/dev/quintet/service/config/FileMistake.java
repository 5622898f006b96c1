package dev.quintet.service.config;

/** A configuration file cannot be read. The message never quotes the file, which may hold secrets. */
final class FileMistake extends RuntimeException {
    private final String file;

    /** {@code problem} goes on from "The configuration file". */
    FileMistake(String file, String problem) {
        super(problem);
        this.file = file;
    }

    String file() {
        return file;
    }
}
