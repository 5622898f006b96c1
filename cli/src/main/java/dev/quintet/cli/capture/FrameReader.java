package dev.quintet.cli.capture;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The frames of a file in one format. */
interface FrameReader {
    /** The largest record or block. */
    int MAX_SIZE = 16 << 20;

    /**
     * Returns null at the end of the file.
     *
     * @throws java.io.EOFException if the file ends inside a record
     * @throws CaptureException if a record makes no sense
     */
    @Nullable
    Frame next() throws IOException;

    /** The latest time at which the capture is known to have been running. */
    long endNanos();
}
