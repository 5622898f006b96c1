package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Reads a key file from start to end. Nothing in it is ever run. */
public final class KeyFile {
    private static final int START_SIZE = 1 << 16;
    private static final int ENCODING_SAMPLE = 1024;

    private KeyFile() {}

    /**
     * Passes each valid subscriber to the sink, and adds every error to {@code findings}. If there are errors, the
     * caller must discard the subscribers. Only then can the result be empty.
     *
     * @throws IOException if the stream or the sink fails
     */
    public static Optional<Format> read(InputStream file, ReadOptions options, Entry.Sink sink, Findings findings)
            throws IOException {
        Entries entries = new Entries(options, sink, findings);
        try {
            read(
                    new BufferedInputStream(new BoundedInput(file, Limits.FILE_SIZE, Limits.FILE_TOO_LARGE)),
                    options,
                    entries,
                    findings);
            return entries.finish();
        } catch (UnreadableFile e) {
            e.reportTo(findings);
            return Optional.empty();
        } catch (Entries.TooManyErrors e) {
            return Optional.empty();
        }
    }

    private static void read(InputStream in, ReadOptions options, Entries entries, Findings findings)
            throws IOException {
        in.mark(START_SIZE);
        Octets start = Octets.copyOf(in.readNBytes(START_SIZE));
        in.reset();
        Optional<Charset> wide = TextLines.wideEncoding(start.slice(0, Math.min(start.size(), ENCODING_SAMPLE)));
        Charset charset = wide.orElse(StandardCharsets.UTF_8);
        Syntax.Found found = Syntax.of(start, charset);
        Syntax syntax = found.syntax();
        if (!options.columns().isEmpty() && !syntax.hasColumns()) {
            throw new UnreadableFile(
                    FaultCause.WRONG_FORMAT, "The file is " + syntax.title() + ", which has no columns to name.");
        }
        Records records = new Records(entries);
        switch (syntax) {
            case WORKBOOK -> Workbook.table(in, options, findings).readInto(entries, findings);
            case TABLE -> {
                Recogniser recogniser = new Recogniser(options, findings);
                new TextTable(new TextLines(in, wide, options.encoding(), findings))
                        .find(recogniser)
                        .orElseThrow(recogniser::failure)
                        .readInto(entries, findings);
            }
            case SQLITE -> new SqliteFile(records, findings).read(in);
            case JSON ->
                new RelaxedJson(Tokens.json(new Text(in, charset, found.line())), new Document(records)).read();
            case YAML -> new YamlFile(new Text(in, charset, found.line()), new Document(records)).read();
            case SQL -> new SqlFile(Tokens.sql(new Text(in, charset, found.line())), records, options.columns()).read();
            case INI -> IniFile.read(new TextLines(in, wide, options.encoding(), findings), new Document(records));
            case COMMANDS ->
                new CommandLines(records, findings).read(new TextLines(in, wide, options.encoding(), findings));
        }
    }
}
