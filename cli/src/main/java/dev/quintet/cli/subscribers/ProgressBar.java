package dev.quintet.cli.subscribers;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;

/** How much of an upload has been sent: a bar on a terminal, and a line for each tenth elsewhere. Small files show nothing. */
final class ProgressBar implements AutoCloseable {
    private static final long MIN_SIZE = 1 << 20;
    private static final int WIDTH = 40;
    private static final int UNKNOWN_SIZE_STEP = 10 << 20;

    private final PrintWriter err;
    private final long size;
    private final boolean terminal;
    private long sent;
    private long shown;

    /** A size of 0 is unknown. */
    ProgressBar(PrintWriter err, long size, boolean terminal) {
        this.err = err;
        this.size = size;
        this.terminal = terminal;
    }

    InputStream watch(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                advance(Math.max(0, count));
                return count;
            }
        };
    }

    private synchronized void advance(int count) {
        sent += count;
        long step = size < MIN_SIZE ? sent / UNKNOWN_SIZE_STEP : sent * (terminal ? 100 : 10) / size;
        if (step > shown) {
            shown = step;
            String text = size < MIN_SIZE ? (sent >> 20) + " MiB" : bar((int) Math.min(100, 100 * sent / size));
            err.print(terminal ? "\r" + text : text + System.lineSeparator());
            err.flush();
        }
    }

    private static String bar(int percent) {
        int done = percent * WIDTH / 100;
        return "[" + "#".repeat(done) + " ".repeat(WIDTH - done) + "] " + percent + "%"
                + (percent == 100 ? ", waiting for the database" : "");
    }

    @Override
    public synchronized void close() {
        if (terminal && shown > 0) {
            err.println();
        }
    }
}
