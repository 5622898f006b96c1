package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** An .xlsx file. The one sheet that has keys is its table. */
final class Workbook {
    private static final Pattern SHEET = Pattern.compile("xl/worksheets/[^/]+\\.xml");
    private static final int DIRECTORY_SIGNATURE = 0x504b0102;
    private static final long MIN_ALLOWANCE = 4 << 20;

    private final ZipFile zip;
    private final SharedStrings strings = new SharedStrings();

    private Workbook(ZipFile zip) {
        this.zip = zip;
    }

    static Table table(InputStream in, ReadOptions options, Findings findings) throws IOException {
        byte[] bytes = new BoundedInput(
                        in,
                        Limits.WORKBOOK_SIZE,
                        "The workbook is larger than " + (Limits.WORKBOOK_SIZE >> 20) + " MiB. Save it as CSV.")
                .readAllBytes();
        try {
            // Counted before the directory is read, which takes far more memory than its bytes.
            ByteBuffer view = ByteBuffer.wrap(bytes);
            if (IntStream.range(0, bytes.length - 3)
                            .filter(at -> view.getInt(at) == DIRECTORY_SIGNATURE)
                            .count()
                    > Limits.WORKBOOK_PARTS) {
                throw new UnreadableFile(
                        FaultCause.TOO_LARGE, "The workbook has more than " + Limits.WORKBOOK_PARTS + " parts.");
            }
            Workbook workbook = new Workbook(ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get());
            workbook.verify(
                    Math.min(Limits.FILE_SIZE, MIN_ALLOWANCE + (long) Limits.WORKBOOK_EXPANSION * bytes.length));
            return workbook.findTable(options, findings);
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException e) {
            throw new UnreadableFile(XmlPart.DAMAGED);
        }
    }

    /** Unpacks each part once before any is parsed, since the sizes that a zip file states may be false. */
    private void verify(long allowance) throws IOException {
        long left = allowance;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getMethod() != ZipArchiveEntry.STORED && entry.getMethod() != ZipArchiveEntry.DEFLATED) {
                throw new UnreadableFile(XmlPart.DAMAGED);
            }
            try (CheckedInputStream part = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                left -= new BoundedInput(
                                part,
                                left,
                                "The workbook unpacks to more than " + Limits.WORKBOOK_EXPANSION
                                        + " times its size, or to more than 1 GiB. Save it as CSV.")
                        .transferTo(OutputStream.nullOutputStream());
                if (part.getChecksum().getValue() != entry.getCrc()) {
                    throw new UnreadableFile(XmlPart.DAMAGED);
                }
            }
        }
    }

    private Table findTable(ReadOptions options, Findings findings) throws IOException {
        ZipArchiveEntry shared = zip.getEntry("xl/sharedStrings.xml");
        if (shared != null) {
            strings.load(new XmlPart(zip.getInputStream(shared)));
        }
        Table found = null;
        UnreadableFile failure = null;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (SHEET.matcher(entry.getName()).matches()) {
                Recogniser recogniser = new Recogniser(options, findings);
                Optional<Table> table =
                        find(new SheetRows(new XmlPart(zip.getInputStream(entry)), strings), recogniser);
                if (table.isPresent() && found != null) {
                    throw new UnreadableFile(
                            "More than one sheet of the workbook has keys. Save each as a file of its own.");
                }
                found = table.orElse(found);
                failure = failure == null ? recogniser.failure() : failure;
            }
        }
        if (found == null) {
            throw failure != null
                    ? failure
                    : new UnreadableFile(
                            "The file is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
        }
        return found;
    }

    private static Optional<Table> find(SheetRows rows, Recogniser recogniser) throws IOException {
        for (Row row = rows.next(); row != null && recogniser.isLooking(); row = rows.next()) {
            Optional<Layout> layout = recogniser.recognise(row);
            if (layout.isPresent()) {
                return Optional.of(recogniser.table(layout.get(), row, rows, Optional.empty()));
            }
            recogniser.pass(row);
        }
        return Optional.empty();
    }
}
