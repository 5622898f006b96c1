package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.io.InputStream;

/** Refuses a stream that goes on for too long. Closing it leaves the stream open. */
final class BoundedInput extends InputStream {
    private final InputStream in;
    private final long limit;
    private final String refusal;
    private long count;

    BoundedInput(InputStream in, long limit, String refusal) {
        this.in = in;
        this.limit = limit;
        this.refusal = refusal;
    }

    /** Resets the count, so that the limit applies anew. */
    void renew() {
        count = 0;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int size = in.read(buffer, offset, length);
        count += Math.max(size, 0);
        if (count > limit) {
            throw new UnreadableFile(FaultCause.TOO_LARGE, refusal);
        }
        return size;
    }
}
