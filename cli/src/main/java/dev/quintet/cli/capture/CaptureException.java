package dev.quintet.cli.capture;

import java.io.IOException;

/** A file that is no capture, or is damaged. The message is a clause that begins with "it" or "its". */
public final class CaptureException extends IOException {
    CaptureException(String problem) {
        super(problem);
    }
}
