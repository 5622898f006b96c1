package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in any encoding and with any line ends. */
final class TextLines {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final Reader reader;
    private final boolean bytewise;
    private final Optional<Charset> codePage;
    private final Findings findings;
    private final char[] buffer = new char[1 << 16];
    private int at;
    private int end;
    private int number;
    private boolean afterReturn;

    TextLines(InputStream in, Optional<Charset> wide, Optional<Charset> codePage, Findings findings) {
        this.reader = new InputStreamReader(in, wide.orElse(StandardCharsets.ISO_8859_1));
        this.bytewise = wide.isEmpty();
        this.codePage = codePage;
        this.findings = findings;
    }

    /** UTF-16 or UTF-32, by the byte-order mark or else by where the zeros of ASCII characters fall. */
    static Optional<Charset> wideEncoding(Octets start) {
        if (start.startsWith(Octets.of(0xff, 0xfe, 0, 0)) || start.startsWith(Octets.of(0, 0, 0xfe, 0xff))) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.startsWith(Octets.of(0xff, 0xfe)) || start.startsWith(Octets.of(0xfe, 0xff))) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.size(); i++) {
            zeros[i % 2] += start.u8(i) == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) > start.size() / 4
                ? Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                : Optional.empty();
    }

    /** The number of the line that was read last. */
    int number() {
        return number;
    }

    /** Null at the end. */
    @Nullable
    String next() throws IOException {
        StringBuilder line = new StringBuilder();
        int bits = 0;
        while (at < end || fill()) {
            if (afterReturn && buffer[at] == '\n') {
                at++;
            }
            afterReturn = false;
            int from = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                bits |= buffer[at++];
            }
            line.append(buffer, from, at - from);
            if (line.length() > Limits.LINE_LENGTH) {
                throw new UnreadableFile(
                        number + 1,
                        FaultCause.TOO_LARGE,
                        "the line is longer than " + Limits.LINE_LENGTH + " characters");
            }
            if (at < end) {
                afterReturn = buffer[at++] == '\r';
                return finish(line.toString(), bits);
            }
        }
        return line.isEmpty() ? null : finish(line.toString(), bits);
    }

    private boolean fill() throws IOException {
        at = 0;
        end = Math.max(0, reader.read(buffer));
        return end > 0;
    }

    private String finish(String line, int bits) throws UnreadableFile {
        number++;
        if (line.indexOf(0) >= 0) {
            throw new UnreadableFile(number, FaultCause.UNREADABLE, "this is not text. Save the file as CSV or .xlsx");
        }
        if (bits < 0x80) {
            return line;
        }
        return (bytewise ? decode(line.getBytes(StandardCharsets.ISO_8859_1)) : line).replace("\uFEFF", "");
    }

    private String decode(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            if (codePage.isEmpty()) {
                findings.warn(
                        number,
                        "not UTF-8, so read as windows-1252. If labels look wrong, import again with --encoding");
            }
            return new String(bytes, codePage.orElse(WESTERN));
        }
    }
}
