package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** The bytes of a capture, from a file or a pipe, with any gzip undone. */
final class CaptureInput {
    private static final int BUFFER_SIZE = 1 << 16;
    private static final Octets GZIP = Octets.fromHex("1f8b");
    private static final String UNPACK = ". Unpack it first";
    private static final String CONVERT = ". Convert it with 'editcap -F pcapng'";
    private static final Map<Octets, String> OTHER_FORMATS = Map.of(
            Octets.fromHex("504b0304"), "it is a zip archive" + UNPACK,
            Octets.fromHex("28b52ffd"), "it is compressed with zstd" + UNPACK,
            Octets.fromHex("04224d18"), "it is compressed with LZ4" + UNPACK,
            Octets.fromHex("fd377a58"), "it is compressed with xz" + UNPACK,
            Octets.utf8("BZh"), "it is compressed with bzip2" + UNPACK,
            Octets.utf8("snoop"), "it is in snoop's format" + CONVERT,
            Octets.utf8("GMBU"), "it is in Network Monitor's format" + CONVERT,
            Octets.fromHex("fffe"),
                    "it is UTF-16 text, which is what PowerShell's > makes of a capture. Capture with -w FILE");

    private final BufferedInputStream in;

    private CaptureInput(InputStream in) {
        this.in = new BufferedInputStream(in, BUFFER_SIZE);
    }

    /** Tells the format from the first bytes, and reads the file's header. */
    static FrameReader open(InputStream stream) throws IOException {
        try {
            CaptureInput input = new CaptureInput(stream);
            if (input.peek(2).equals(GZIP)) {
                input = new CaptureInput(gunzip(input.in));
            }
            Octets head = input.peek(16);
            if (PcapReader.recognises(head)) {
                return new PcapReader(input);
            }
            if (PcapngReader.recognises(head)) {
                return new PcapngReader(input);
            }
            throw new CaptureException(describe(head));
        } catch (EOFException e) {
            throw new CaptureException("it ends inside its header");
        }
    }

    boolean atEnd() throws IOException {
        return peek(1).isEmpty();
    }

    /** Up to {@code size} bytes, which stay unread. */
    Octets peek(int size) throws IOException {
        in.mark(size);
        byte[] bytes = in.readNBytes(size);
        in.reset();
        return Octets.copyOf(bytes);
    }

    ByteBuffer read(int size, ByteOrder order) throws IOException {
        byte[] bytes = in.readNBytes(size);
        if (bytes.length < size) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    private static InputStream gunzip(InputStream in) throws IOException {
        // The JDK looks for a further gzip member only if bytes are available, and a slow pipe has none.
        return new GZIPInputStream(
                new FilterInputStream(in) {
                    @Override
                    public int available() {
                        return 1;
                    }
                },
                BUFFER_SIZE);
    }

    private static String describe(Octets head) {
        if (head.isEmpty()) {
            return "it is empty";
        }
        String otherwise = head.latin1().matches("(\u00ef\u00bb\u00bf)?[\\p{Print}\\s]+")
                ? "it is text, not pcap or pcapng. Save the packets themselves, as 'tcpdump -w FILE' does"
                : "it is neither pcap nor pcapng";
        return OTHER_FORMATS.entrySet().stream()
                .filter(format -> head.startsWith(format.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(otherwise);
    }
}
