package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The format of Wireshark (draft-ietf-opsawg-pcapng). Each section has its own byte order and interfaces. */
final class PcapngReader implements FrameReader {
    private static final int SECTION_HEADER = 0x0a0d0d0a;
    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int STATISTICS = 5;
    private static final int ENHANCED_PACKET = 6;
    private static final int JOURNAL_ENTRY = 9;
    private static final int CUSTOM = 0xbad;
    private static final int CUSTOM_NO_COPY = 0x40000bad;
    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int IF_TSRESOL = 9;
    private static final int IF_TSOFFSET = 14;
    private static final int FRAMING_SIZE = 12;
    private static final int MAX_INTERFACES = 1 << 16;
    private static final BigInteger SECOND = BigInteger.valueOf(Frame.SECOND);
    private static final BigInteger MAX_NANOS = BigInteger.valueOf(Frame.MAX_SECONDS * Frame.SECOND);

    private record Interface(int linkType, long snapLength, BigInteger ticksPerSecond, long offsetSeconds) {
        long nanos(ByteBuffer body) {
            BigInteger ticks = BigInteger.valueOf(u32(body, 4)).shiftLeft(32).add(BigInteger.valueOf(u32(body, 8)));
            return ticks.multiply(SECOND)
                    .divide(ticksPerSecond)
                    .add(BigInteger.valueOf(offsetSeconds).multiply(SECOND))
                    .max(BigInteger.ZERO)
                    .min(MAX_NANOS)
                    .longValue();
        }
    }

    private final CaptureInput input;
    private final List<Interface> interfaces = new ArrayList<>();
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private long frames;
    private long nanos;

    PcapngReader(CaptureInput input) throws IOException {
        this.input = input;
        readBlock();
    }

    static boolean recognises(Octets head) {
        return head.startsWith(Octets.ofNumber(SECTION_HEADER, 4));
    }

    @Override
    public @Nullable Frame next() throws IOException {
        Frame frame = null;
        while (frame == null && !input.atEnd()) {
            frame = readBlock();
        }
        return frame;
    }

    @Override
    public long endNanos() {
        return nanos;
    }

    private @Nullable Frame readBlock() throws IOException {
        ByteBuffer header = input.read(8, order);
        int type = header.getInt(0);
        if (type == SECTION_HEADER) {
            order = sectionOrder();
        }
        long size = u32(header.order(order), 4);
        if (size < FRAMING_SIZE + fixedSize(type) || size > MAX_SIZE || size % 4 != 0) {
            throw new CaptureException("its next block claims " + size + " bytes");
        }
        ByteBuffer body = input.read((int) size - FRAMING_SIZE, order);
        if (u32(input.read(4, order), 0) != size) {
            throw new CaptureException("its next block has two different lengths");
        }
        switch (type) {
            case SECTION_HEADER -> beginSection(body);
            case INTERFACE -> addInterface(body);
            // dumpcap writes these as it stops, so they tell how long the last silence was.
            case STATISTICS -> nanos = Math.max(nanos, named(u32(body, 0)).nanos(body));
            // Wireshark gives these a frame number.
            case JOURNAL_ENTRY, CUSTOM, CUSTOM_NO_COPY -> frames++;
            case ENHANCED_PACKET -> {
                return packet(named(u32(body, 0)), body);
            }
            case OBSOLETE_PACKET -> {
                return packet(named(u16(body, 0)), body);
            }
            case SIMPLE_PACKET -> {
                return simplePacket(named(0), body);
            }
            default -> {}
        }
        return null;
    }

    private static int fixedSize(int type) {
        return switch (type) {
            case SECTION_HEADER -> 16;
            case INTERFACE -> 8;
            case STATISTICS -> 12;
            case ENHANCED_PACKET, OBSOLETE_PACKET -> 20;
            case SIMPLE_PACKET -> 4;
            default -> 0;
        };
    }

    private ByteOrder sectionOrder() throws IOException {
        Octets bytes = input.peek(4);
        if (bytes.size() < 4) {
            throw new EOFException();
        }
        int magic = (int) bytes.toNumber();
        if (magic != BYTE_ORDER_MAGIC && Integer.reverseBytes(magic) != BYTE_ORDER_MAGIC) {
            throw new CaptureException("its section header names no byte order");
        }
        return magic == BYTE_ORDER_MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private void beginSection(ByteBuffer body) throws CaptureException {
        if (u16(body, 4) != 1) {
            throw new CaptureException("it has a section of pcapng version " + u16(body, 4) + ", not 1");
        }
        interfaces.clear();
    }

    private void addInterface(ByteBuffer body) throws CaptureException {
        if (interfaces.size() == MAX_INTERFACES) {
            throw new CaptureException("it has more than " + MAX_INTERFACES + " interfaces in one section");
        }
        BigInteger ticksPerSecond = BigInteger.TEN.pow(6);
        long offsetSeconds = 0;
        for (int at = 8; at + 4 <= body.limit() && u16(body, at) != 0; at += 4 + ((u16(body, at + 2) + 3) & ~3)) {
            int size = u16(body, at + 2);
            if (at + 4 + size > body.limit()) {
                throw new CaptureException("it has an interface option that runs past its block");
            }
            if (u16(body, at) == IF_TSRESOL && size == 1) {
                byte resolution = body.get(at + 4);
                ticksPerSecond = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7f);
            } else if (u16(body, at) == IF_TSOFFSET && size == 8) {
                offsetSeconds = body.getLong(at + 4);
            }
        }
        interfaces.add(new Interface(u16(body, 0), u32(body, 4), ticksPerSecond, offsetSeconds));
    }

    private Interface named(long index) throws CaptureException {
        if (index >= interfaces.size()) {
            throw new CaptureException("its next block names interface " + index + ", which it has not described");
        }
        return interfaces.get((int) index);
    }

    private Frame packet(Interface source, ByteBuffer body) throws CaptureException {
        long size = u32(body, 12);
        if (size > body.limit() - 20) {
            throw new CaptureException("its next packet is longer than its block");
        }
        nanos = source.nanos(body);
        return frame(source, body, 20, size, u32(body, 16));
    }

    /** It has no time, so it takes that of the packet before. */
    private Frame simplePacket(Interface source, ByteBuffer body) {
        long length = u32(body, 0);
        long size = Math.min(length, body.limit() - 4);
        return frame(source, body, 4, source.snapLength == 0 ? size : Math.min(size, source.snapLength), length);
    }

    private Frame frame(Interface source, ByteBuffer body, int offset, long size, long length) {
        byte[] bytes = new byte[(int) size];
        body.get(offset, bytes);
        return new Frame(++frames, nanos, source.linkType, Octets.copyOf(bytes), length);
    }

    private static int u16(ByteBuffer bytes, int offset) {
        return Short.toUnsignedInt(bytes.getShort(offset));
    }

    private static long u32(ByteBuffer bytes, int offset) {
        return Integer.toUnsignedLong(bytes.getInt(offset));
    }
}
