package dev.quintet.peer.terminal;

/** The card, or whatever holds it, did not do its part. The message is one line for the user. */
public final class DeviceException extends RuntimeException {
    public enum Kind {
        /** It is absent, silent or gone. */
        NO_ANSWER,
        /** It answered with a refusal, or with nonsense. */
        REFUSED,
        /** The user has to give something more, or something else. */
        USAGE
    }

    private final Kind kind;

    public DeviceException(Kind kind, String line) {
        super(line);
        this.kind = kind;
    }

    static DeviceException refused(String line) {
        return new DeviceException(Kind.REFUSED, line);
    }

    static DeviceException nonsense(String problem) {
        return refused("The card's answer is invalid: " + problem + ".");
    }

    public Kind kind() {
        return kind;
    }
}
