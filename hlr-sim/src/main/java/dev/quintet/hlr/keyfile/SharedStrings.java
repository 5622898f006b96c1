package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A workbook's table of texts, packed into blocks: a million rows have three million of them. */
final class SharedStrings {
    private static final int PER_BLOCK = 16;
    /** Ends each text. NUL cannot occur in XML. */
    private static final char END = 0;

    private final List<byte[]> blocks = new ArrayList<>();
    private int count;

    void load(XmlPart part) throws IOException {
        StringBuilder block = new StringBuilder();
        long size = 0;
        while (part.find("si", 0)) {
            block.append(part.value()).append(END);
            if (++count % PER_BLOCK == 0) {
                size += close(block);
            }
            if (size > Limits.WORKBOOK_TEXT) {
                throw new UnreadableFile(
                        FaultCause.TOO_LARGE,
                        "The workbook has more than " + (Limits.WORKBOOK_TEXT >> 20) + " MiB of text. Save it as CSV.");
            }
        }
        close(block);
    }

    String get(int index) throws UnreadableFile {
        if (index >= count) {
            throw new UnreadableFile(XmlPart.DAMAGED);
        }
        byte[] block = blocks.get(index / PER_BLOCK);
        int from = 0;
        for (int before = index % PER_BLOCK; before > 0; from++) {
            before -= block[from] == END ? 1 : 0;
        }
        int to = from;
        while (block[to] != END) {
            to++;
        }
        return new String(block, from, to - from, StandardCharsets.UTF_8);
    }

    /** Returns the memory that the block takes, with the array's header. */
    private int close(StringBuilder block) {
        byte[] bytes = block.toString().getBytes(StandardCharsets.UTF_8);
        blocks.add(bytes);
        block.setLength(0);
        return bytes.length + 24;
    }
}
