package dev.quintet.cli.common;

import dev.quintet.peer.terminal.DeviceException;
import dev.quintet.service.config.SettingsException;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Ends a command with one line on standard error. */
public final class CommandFailure extends RuntimeException {
    private final Exit exit;

    CommandFailure(Exit exit, String line) {
        super(line);
        this.exit = exit;
    }

    public static CommandFailure from(Exception exception) {
        String line = String.valueOf(exception.getMessage());
        if (exception instanceof CommandFailure failure) {
            return failure;
        }
        if (exception instanceof SettingsException) {
            return Exit.BAD_INPUT.because(line);
        }
        if (exception instanceof StartupException startup) {
            return (startup.isNoAnswer() ? Exit.NO_ANSWER : Exit.BAD_INPUT).because(line);
        }
        if (exception instanceof DeviceException device) {
            Exit exit = switch (device.kind()) {
                case NO_ANSWER -> Exit.NO_ANSWER;
                case REFUSED -> Exit.FAILED;
                case USAGE -> Exit.BAD_INPUT;
            };
            return exit.because(line);
        }
        if (exception instanceof UncheckedIOException) {
            return Exit.BAD_INPUT.because(line + ": " + Failures.reason(exception) + ".");
        }
        return exception instanceof IOException
                ? Exit.BAD_INPUT.because(Failures.reason(exception) + ".")
                : Exit.FAILED.because("Quintet has a bug: " + exception);
    }

    public Exit exit() {
        return exit;
    }
}
