package dev.quintet.hlr.keyfile;

import java.io.IOException;

/** A fault after which no more of a file can be read. The message is for the user, and quotes nothing from the file. */
final class UnreadableFile extends IOException {
    private static final long serialVersionUID = 1;

    private final int line;

    UnreadableFile(String sentence) {
        this(0, sentence);
    }

    UnreadableFile(int line, String problem) {
        super(problem);
        this.line = line;
    }

    void reportTo(Findings findings) {
        String problem = String.valueOf(getMessage());
        if (line == 0) {
            findings.refuseFile(problem);
        } else {
            findings.refuse(line, null, problem);
        }
    }
}
