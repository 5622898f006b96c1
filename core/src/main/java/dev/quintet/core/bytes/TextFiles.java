package dev.quintet.core.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;

/** Text as editors save it. */
public final class TextFiles {
    private TextFiles() {}

    /** UTF-8, or UTF-16 behind a byte-order mark. The mark is dropped. */
    public static String decode(Octets bytes) {
        boolean utf16 = bytes.startsWith(Octets.of(0xff, 0xfe)) || bytes.startsWith(Octets.of(0xfe, 0xff));
        String text = new String(bytes.toArray(), utf16 ? StandardCharsets.UTF_16 : UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
