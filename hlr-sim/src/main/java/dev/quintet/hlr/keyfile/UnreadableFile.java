package dev.quintet.hlr.keyfile;

import java.io.IOException;

/** A fault after which no more of a file can be read. The message is for the user, and quotes nothing from the file. */
final class UnreadableFile extends IOException {
    private static final long serialVersionUID = 1;
    private final int line;
    private final FaultCause reason;

    UnreadableFile(String sentence) {
        this(0, FaultCause.UNREADABLE, sentence);
    }

    UnreadableFile(FaultCause reason, String sentence) {
        this(0, reason, sentence);
    }

    UnreadableFile(int line, FaultCause reason, String problem) {
        super(problem);
        this.line = line;
        this.reason = reason;
    }

    void reportTo(Findings findings) {
        String problem = String.valueOf(getMessage());
        if (line == 0) {
            findings.refuseFile(reason, problem);
        } else {
            findings.refuse(line, null, reason, problem);
        }
    }
}
