package dev.quintet.cli.common;

/** The exit codes. */
public enum Exit {
    OK(0),
    /** A rejection, or a failed check. */
    FAILED(1),
    BAD_INPUT(2),
    NO_ANSWER(3);

    private final int code;

    Exit(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    public CommandFailure because(String line) {
        return new CommandFailure(this, line);
    }
}
