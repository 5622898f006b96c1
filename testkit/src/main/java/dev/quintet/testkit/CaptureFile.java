package dev.quintet.testkit;

import dev.quintet.core.bytes.Octets;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Writes frames as pcap or pcapng. */
public final class CaptureFile {
    public static final int ETHERNET = 1;
    public static final int RAW = 101;

    /** When every such capture begins: 2023-11-14T22:13:20Z. */
    public static final long START_SECONDS = 1_700_000_000L;

    private record Frame(long micros, Octets bytes) {}

    private final List<Frame> frames = new ArrayList<>();
    private final int linkType;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int snapLength = 262_144;
    private long micros = START_SECONDS * 1_000_000;

    public CaptureFile(int linkType) {
        this.linkType = linkType;
    }

    public CaptureFile order(ByteOrder byteOrder) {
        order = byteOrder;
        return this;
    }

    public CaptureFile snap(int length) {
        snapLength = length;
        return this;
    }

    /** Moves the clock, which may go back. */
    public CaptureFile after(long millis) {
        micros += millis * 1000;
        return this;
    }

    /** Each frame takes a millisecond. */
    public CaptureFile add(Octets frame) {
        frames.add(new Frame(micros, frame));
        return after(1);
    }

    public Octets pcap() {
        return pcap(0xa1b2c3d4L, 1);
    }

    public Octets nanosecondPcap() {
        return pcap(0xa1b23c4dL, 1000);
    }

    public Octets pcapng() {
        List<Octets> blocks = new ArrayList<>(List.of(section(), describeInterface(Octets.EMPTY)));
        frames.forEach(frame -> blocks.add(packetBlock(0, frame.micros, frame.bytes)));
        return Octets.concat(blocks);
    }

    public Octets section() {
        return block(0x0a0d0d0a, number(0x1a2b3c4d, 4), number(1, 2), number(0, 2), number(-1, 8));
    }

    public Octets describeInterface(Octets options) {
        return block(1, number(linkType, 2), number(0, 2), number(snapLength, 4), options);
    }

    public Octets packetBlock(int interfaceNumber, long ticks, Octets frame) {
        return block(6, number(interfaceNumber, 4), timestamp(ticks), sized(frame));
    }

    public Octets timestamp(long ticks) {
        return Octets.concat(number(ticks >>> 32, 4), number(ticks, 4));
    }

    /** The captured length, the original length, and the captured bytes. */
    public Octets sized(Octets frame) {
        int size = Math.min(snapLength, frame.size());
        return Octets.concat(number(size, 4), number(frame.size(), 4), frame.slice(0, size));
    }

    public Octets block(int type, Octets... fields) {
        Octets body = Octets.concat(fields);
        int size = (body.size() + 3) & ~3;
        return Octets.concat(number(type, 4), number(size + 12, 4), body.padTo(size, 0), number(size + 12, 4));
    }

    public Octets number(long value, int size) {
        return Octets.ofNumber(
                order == ByteOrder.BIG_ENDIAN ? value : Long.reverseBytes(value) >>> (64 - 8 * size), size);
    }

    private Octets pcap(long magic, int ticksPerMicro) {
        List<Octets> parts = new ArrayList<>(List.of(
                number(magic, 4),
                number(2, 2),
                number(4, 2),
                Octets.zeros(8),
                number(snapLength, 4),
                number(linkType, 4)));
        for (Frame frame : frames) {
            parts.add(Octets.concat(
                    number(frame.micros / 1_000_000, 4),
                    number(frame.micros % 1_000_000 * ticksPerMicro, 4),
                    sized(frame.bytes)));
        }
        return Octets.concat(parts);
    }
}
