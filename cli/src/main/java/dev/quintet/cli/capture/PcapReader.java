package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The classic format of libpcap (draft-ietf-opsawg-pcap). */
final class PcapReader implements FrameReader {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;

    /** Some routers write this variant, whose record headers have eight more bytes. */
    private static final int MODIFIED = 0xa1b2cd34;

    private final CaptureInput input;
    private final ByteOrder order;
    private final int magic;
    private final int linkType;
    private long frames;
    private long nanos;

    PcapReader(CaptureInput input) throws IOException {
        this.input = input;
        ByteBuffer header = input.read(24, ByteOrder.BIG_ENDIAN);
        order = isMagic(header.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        magic = header.order(order).getInt(0);
        // The upper bits describe the frame check sequence.
        linkType = header.getInt(20) & 0xffff;
    }

    static boolean recognises(Octets head) {
        int first = head.size() < 4 ? 0 : (int) head.slice(0, 4).toNumber();
        return isMagic(first) || isMagic(Integer.reverseBytes(first));
    }

    @Override
    public @Nullable Frame next() throws IOException {
        if (input.atEnd()) {
            return null;
        }
        ByteBuffer header = input.read(magic == MODIFIED ? 24 : 16, order);
        long size = Integer.toUnsignedLong(header.getInt(8));
        long length = Integer.toUnsignedLong(header.getInt(12));
        if (size > MAX_SIZE || (size == 0 && length == 0 && header.getInt(0) == 0)) {
            throw new CaptureException("its next record claims " + size + " bytes");
        }
        Octets bytes = Octets.copyOf(input.read((int) size, order).array());
        nanos = Integer.toUnsignedLong(header.getInt(0)) * Frame.SECOND
                + Integer.toUnsignedLong(header.getInt(4)) * (magic == NANOSECONDS ? 1 : 1000);
        return new Frame(++frames, nanos, linkType, bytes, length);
    }

    @Override
    public long endNanos() {
        return nanos;
    }

    private static boolean isMagic(int value) {
        return value == MICROSECONDS || value == NANOSECONDS || value == MODIFIED;
    }
}
