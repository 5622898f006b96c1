package dev.quintet.hlr.keyfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Secret;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What came of reading a file, and made-up values to write files with. */
record Reading(Optional<Format> format, List<Entry> entries, Findings findings) {
    static final String IMSI = "001010000000501";
    /** K, OP and OPc are test set 1 of TS 35.208. */
    static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";

    static final String OP = "cdc202d5123e20f62b6d676ac72cb318";
    static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";
    static final ReadOptions PLAIN = with(List.of(), Optional.empty());
    static final ReadOptions WITH_OP = new ReadOptions(
            Optional.empty(), Optional.of(Secret.fromHex(OP)), TransportKeys.NONE, Optional.empty(), false);

    /** Fills in {@code $I}, {@code $K}, {@code $C} (OPc) and {@code $P} (OP). */
    static String fill(String text) {
        return text.replace("$I", IMSI).replace("$K", K).replace("$C", OPC).replace("$P", OP);
    }

    static Reading of(String text) {
        return of(text, PLAIN);
    }

    static Reading of(String text, ReadOptions options) {
        return of(fill(text).getBytes(StandardCharsets.UTF_8), options);
    }

    static Reading of(byte[] file, ReadOptions options) {
        List<Entry> entries = new ArrayList<>();
        Findings findings = new Findings();
        try {
            Optional<Format> format = KeyFile.read(new ByteArrayInputStream(file), options, entries::add, findings);
            return new Reading(format, entries, findings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ReadOptions with(List<String> columns, Optional<Integer> sqnBase) {
        return new ReadOptions(
                Optional.empty(), Optional.empty(), TransportKeys.NONE, Optional.empty(), false, columns, sqnBase);
    }

    static ReadOptions columns(String names) {
        return with(ReadOptions.parseColumns(names).orThrow(IllegalArgumentException::new), Optional.empty());
    }

    List<String> errors() {
        return findings.errors().stream().map(Findings.Fault::detail).toList();
    }

    List<String> warnings() {
        return findings.warnings();
    }

    /** The file's one subscriber, which must have the usual IMSI and keys. */
    Entry usual() {
        assertThat(errors()).isEmpty();
        assertThat(entries).hasSize(1);
        Entry entry = entries.get(0);
        assertThat(entry.imsi().digits()).isEqualTo(IMSI);
        assertThat(entry.credentials().fields()).containsEntry("k", K).containsEntry("opc", OPC);
        return entry;
    }
}
