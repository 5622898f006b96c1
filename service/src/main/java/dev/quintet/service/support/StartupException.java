package dev.quintet.service.support;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A service cannot start, for a reason that one line explains to its user. */
public final class StartupException extends RuntimeException {
    private final boolean noAnswer;
    private @Nullable String setting;

    public StartupException(String line) {
        this(line, null, false);
    }

    public StartupException(String line, Throwable cause) {
        this(line, cause, false);
    }

    private StartupException(String line, @Nullable Throwable cause, boolean noAnswer) {
        super(line, cause);
        this.noAnswer = noAnswer;
    }

    /** Something that the service needs did not answer, as opposed to being set wrongly. */
    public static StartupException noAnswer(String line, Throwable cause) {
        return new StartupException(line, cause, true);
    }

    public static StartupException cannotListen(String what, String address, String setting, Throwable cause) {
        String reason = String.valueOf(cause.getMessage());
        return new StartupException(
                "Cannot listen for " + what + " on " + address + ": "
                        + (reason.contains("in use") ? "the port is in use" : reason) + ". Choose another with "
                        + setting + ".",
                cause);
    }

    static StartupException about(String setting, String problem) {
        StartupException failure = new StartupException("The setting " + setting + " " + problem + ".");
        failure.setting = setting;
        return failure;
    }

    /** The key whose value is at fault. */
    public Optional<String> setting() {
        return Optional.ofNullable(setting);
    }

    public boolean isNoAnswer() {
        return noAnswer;
    }
}
