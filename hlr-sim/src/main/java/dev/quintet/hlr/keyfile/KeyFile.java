package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Imsi;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a key file from start to end, without holding it. */
public final class KeyFile {
    static final String EMPTY = "The file has no subscribers.";

    private static final int START_SIZE = 1024;
    private static final Octets ZIP = Octets.of('P', 'K', 3, 4);
    private static final Octets COMPOUND_FILE = Octets.of(0xd0, 0xcf, 0x11, 0xe0);
    private static final Pattern JSON = Pattern.compile("(?:[\\s\uFEFF]++|(?:#|//).*+)*+(\\[\\s*[{\\]]|\\{\\s*[\"}])");

    private static final Pattern LONG_NUMBER = Pattern.compile("\\p{XDigit}{8}|[0-9][eE]\\+");

    private KeyFile() {}

    /**
     * Hands over each sound subscriber, and adds every fault to {@code findings}. The caller must discard the
     * subscribers if there are errors. The result is empty only then.
     *
     * @throws IOException if the stream or the sink fails
     */
    public static Optional<Format> read(InputStream file, ReadOptions options, Entry.Sink sink, Findings findings)
            throws IOException {
        try {
            Table table = open(
                    new BufferedInputStream(new BoundedInput(file, Limits.FILE_SIZE, Limits.FILE_TOO_LARGE)),
                    options,
                    findings);
            requireKeys(table.layout(), options);
            readRows(table, options, sink, findings);
            return Optional.of(table.layout().format());
        } catch (UnreadableFile e) {
            e.reportTo(findings);
            return Optional.empty();
        }
    }

    private static Table open(InputStream in, ReadOptions options, Findings findings) throws IOException {
        in.mark(START_SIZE);
        Octets start = Octets.copyOf(in.readNBytes(START_SIZE));
        in.reset();
        if (start.startsWith(ZIP)) {
            return Workbook.table(in, options.format(), findings);
        }
        if (start.startsWith(COMPOUND_FILE)) {
            throw new UnreadableFile(
                    "The file is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
        }
        Optional<Charset> wide = TextLines.wideEncoding(start);
        Charset charset = wide.orElse(StandardCharsets.UTF_8);
        if (options.format()
                .map(Format.OPEN5GS::equals)
                .orElseGet(
                        () -> JSON.matcher(new String(start.toArray(), charset)).lookingAt())) {
            return Open5gsRows.table(in, charset);
        }
        Recogniser recogniser = new Recogniser(options.format(), findings);
        return new TextTable(new TextLines(in, wide, options.encoding(), findings))
                .find(recogniser)
                .orElseThrow(recogniser::failure);
    }

    /** What every row would lack is said once. */
    private static void requireKeys(Layout layout, ReadOptions options) throws UnreadableFile {
        for (CredentialField field : layout.encrypted()) {
            if (!options.transportKeys().covers(field)) {
                throw new UnreadableFile("The heading of column " + layout.describe(field)
                        + " says that it is encrypted. Give --transport-key.");
            }
        }
        if (options.op().isEmpty()
                && layout.fields().keySet().equals(Set.of(CredentialField.K))
                && !layout.columns().containsKey(Column.OP_VALUE)) {
            throw new UnreadableFile(
                    "The file has Ki but no column OPc or OP. Give the cards' OP with --op, or add a column named algorithm if they do not use Milenage.");
        }
    }

    private static void readRows(Table table, ReadOptions options, Entry.Sink sink, Findings findings)
            throws IOException {
        Layout layout = table.layout();
        TripletSets triplets = new TripletSets();
        int count = 0;
        for (Row row = table.rows().next();
                row != null && !findings.isFull();
                row = table.rows().next()) {
            if (holdsNoSubscriber(row, layout)) {
                continue;
            }
            if (isNote(row, layout)) {
                findings.warn(row.line(), "left out, because it has neither an IMSI nor a key");
                continue;
            }
            if (++count > Limits.SUBSCRIBERS) {
                throw new UnreadableFile("The file has more than " + Limits.SUBSCRIBERS + " subscribers. Split it.");
            }
            RowReader reader = new RowReader(layout, row, options, findings);
            if (layout.format() == Format.TRIPLETS) {
                Optional<Map.Entry<Imsi, String>> triplet = reader.triplet();
                if (triplet.isPresent()) {
                    triplets.add(
                            row.line(), triplet.get().getKey(), triplet.get().getValue());
                }
            } else {
                Optional<Entry> entry = reader.entry();
                if (entry.isPresent()) {
                    sink.accept(entry.get());
                }
            }
        }
        triplets.deliver(sink, findings);
        if (!findings.isFull() && table.quantity().orElse(count) != count) {
            findings.refuseFile("Quantity is " + table.quantity().orElseThrow() + ", but the file has " + count
                    + ". It may have been cut short or edited.");
        } else if (count == 0) {
            findings.refuseFile(EMPTY);
        }
    }

    /** Such as a row of totals or of units. Whatever could be the remains of a subscriber is not one. */
    private static boolean isNote(Row row, Layout layout) {
        return layout.format() != Format.OPEN5GS
                && layout.cell(row, Column.IMSI).chars().noneMatch(Character::isDigit)
                && row.cells().stream()
                        .noneMatch(cell -> LONG_NUMBER.matcher(Cells.hex(cell)).find());
    }

    private static boolean holdsNoSubscriber(Row row, Layout layout) {
        String first = row.first();
        if (first.startsWith("#")) {
            // Under a header, "#1" may be a card's name.
            return layout.format() != Format.CSV || !Cells.isDigits(Cells.hex(layout.cell(row, Column.IMSI)));
        }
        return first.isEmpty() || (layout.format() == Format.VENDOR && first.startsWith("*")) || layout.isHeader(row);
    }
}
