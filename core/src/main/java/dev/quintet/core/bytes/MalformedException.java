package dev.quintet.core.bytes;

/** Leaves a parser early, on the way to a {@link Parsed.Malformed}. It has no stack trace: bad input is no bug. */
public final class MalformedException extends Exception {
    private final String problem;

    public MalformedException(String problem) {
        super(problem, null, false, false);
        this.problem = problem;
    }

    public String problem() {
        return problem;
    }
}
