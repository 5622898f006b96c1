package dev.quintet.cli.common;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;

/** How much of a file has been read: a bar on a terminal, and a line for each tenth elsewhere. Small files show nothing. */
public final class ProgressBar implements AutoCloseable {
    private static final long MIN_SIZE = 1 << 20;
    private static final int WIDTH = 40;
    private static final int UNKNOWN_SIZE_STEP = 10 << 20;

    private final PrintWriter err;
    private final long size;
    private final boolean terminal;
    private final String afterwards;
    private long bytesRead;
    private long shown;
    private int onScreen;

    /** A size of 0 is unknown. {@code afterwards} follows the full bar. */
    public ProgressBar(PrintWriter err, long size, String afterwards) {
        this.err = err;
        this.size = size;
        this.terminal = isTerminal();
        this.afterwards = afterwards;
    }

    public InputStream watch(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                advance(Math.max(0, count));
                return count;
            }
        };
    }

    /** Takes the bar off the terminal until its next step, so that output can follow. */
    public synchronized void erase() {
        if (onScreen > 0) {
            err.print("\r" + " ".repeat(onScreen) + "\r");
            err.flush();
            onScreen = 0;
        }
    }

    /** JDK 22 to 24 report a console even without a terminal. The only harm is a progress bar in a log. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        return System.console() != null;
    }

    private synchronized void advance(int count) {
        bytesRead += count;
        long step = size < MIN_SIZE ? bytesRead / UNKNOWN_SIZE_STEP : bytesRead * (terminal ? 100 : 10) / size;
        if (step > shown) {
            shown = step;
            String text =
                    size < MIN_SIZE ? (bytesRead >> 20) + " MiB" : bar((int) Math.min(100, 100 * bytesRead / size));
            err.print(terminal ? "\r" + text : text + System.lineSeparator());
            onScreen = terminal ? text.length() : 0;
            err.flush();
        }
    }

    private String bar(int percent) {
        int done = percent * WIDTH / 100;
        return "[" + "#".repeat(done) + " ".repeat(WIDTH - done) + "] " + percent + "%"
                + (percent == 100 ? afterwards : "");
    }

    @Override
    public synchronized void close() {
        if (onScreen > 0) {
            err.println();
        }
    }
}
