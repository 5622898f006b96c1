package dev.quintet.hlr.keyfile;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** A file's characters with their line numbers. Every line ends in a line feed, and byte-order marks are gone. */
final class Text extends Reader {
    static final int END = -1;
    private static final int NOT_READ = -2;

    private final Reader reader;
    private int ahead = NOT_READ;
    private boolean afterReturn;
    private int line = 1;
    private long sinceRenewal;

    /** It begins at {@code firstLine}. */
    Text(InputStream in, Charset charset, int firstLine) throws IOException {
        reader = new BufferedReader(new InputStreamReader(in, charset));
        while (line < firstLine && peek() != END) {
            next();
        }
    }

    int line() {
        return line;
    }

    /** Resets the limit of {@link Limits#VALUE_SIZE} characters. A parser calls it between values. */
    void renew() {
        sinceRenewal = 0;
    }

    int peek() throws IOException {
        while (ahead == NOT_READ) {
            int c = reader.read();
            ahead = c == '\uFEFF' || c == 0x1a || (c == '\n' && afterReturn) ? NOT_READ : c == '\r' ? '\n' : c;
            afterReturn = c == '\r';
        }
        return ahead;
    }

    int next() throws IOException {
        int c = peek();
        if (++sinceRenewal > Limits.VALUE_SIZE) {
            throw new UnreadableFile(FaultCause.TOO_LARGE, Limits.VALUE_TOO_LARGE);
        }
        line += c == '\n' ? 1 : 0;
        ahead = c == END ? END : NOT_READ;
        return c;
    }

    boolean skip(char expected) throws IOException {
        return peek() == expected && next() == expected;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && peek() != END) {
            buffer[offset + count++] = (char) next();
        }
        return count == 0 && length > 0 ? END : count;
    }

    /** Leaves the stream open for the caller to close. */
    @Override
    public void close() {}
}
