package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a file cannot say of itself.
 *
 * @param op for the rows that have neither OP nor OPc
 * @param encoding of the lines that are neither UTF-8 nor UTF-16
 * @param shortImsis whether IMSIs of fewer than 15 digits are meant
 * @param columns our names for the columns of a table, with - for one to leave out; empty if the file must say
 * @param sqnBase 10 or 16, in place of what the source uses
 */
public record ReadOptions(
        Optional<Format> format,
        Optional<Secret> op,
        TransportKeys transportKeys,
        Optional<Charset> encoding,
        boolean shortImsis,
        List<String> columns,
        Optional<Integer> sqnBase) {

    /** Without {@code --columns} and {@code --sqn-base}. */
    public ReadOptions(
            Optional<Format> format,
            Optional<Secret> op,
            TransportKeys transportKeys,
            Optional<Charset> encoding,
            boolean shortImsis) {
        this(format, op, transportKeys, encoding, shortImsis, List.of(), Optional.empty());
    }

    /** An error gives the position of an unknown name and does not quote it, in case a key was pasted there. */
    public static Parsed<List<String>> parseColumns(String text) {
        return Parsed.by(() -> {
            List<String> names = new ArrayList<>();
            for (String given : text.split(",", Limits.COLUMNS)) {
                int place = names.size() + 1;
                String name = given.strip().equals("-")
                        ? "-"
                        : Headings.ourName(Headings.plain(given))
                                .orElseThrow(
                                        () -> new MalformedException(
                                                "has an unknown name in place " + place
                                                        + ". Use imsi, k, opc, op, amf, sqn or another heading that Quintet knows, and - for a column to leave out"));
                if (!name.equals("-") && names.contains(name)) {
                    throw new MalformedException("names " + name + " twice");
                }
                names.add(name);
            }
            Layout layout = Headings.layout(Layout.Kind.COLUMNS_OPTION, "", names, Format.CSV);
            if (!layout.has(Column.IMSI) || !layout.hasKeys()) {
                throw new MalformedException("must name imsi, and k or else rand, sres and kc");
            }
            return names;
        });
    }

    public static Parsed<Integer> parseSqnBase(String text) {
        return text.equals("10") || text.equals("16")
                ? Parsed.ok(Integer.parseInt(text))
                : Parsed.malformed("must be 10 or 16");
    }

    /** Whether the layout fits {@code --format}. Any table with a header counts as csv, whichever source wrote it. */
    boolean allows(Layout layout) {
        return format.isEmpty()
                || format.get() == layout.format()
                || (format.get() == Format.CSV
                        && layout.kind() == Layout.Kind.HEADER
                        && !layout.format().names().isEmpty());
    }

    public static Parsed<Secret> parseOp(String text) {
        String hex = Cells.hex(text);
        return hex.length() == 32 || hex.length() == 64
                ? Octets.parseHex(hex).map(Secret::new)
                : Parsed.malformed("must be 32 hex digits, or 64 for TUAK");
    }

    public static Parsed<Charset> parseEncoding(String name) {
        try {
            Charset charset = Charset.forName(name);
            return new String("0,\n".getBytes(StandardCharsets.US_ASCII), charset).equals("0,\n")
                    ? Parsed.ok(charset)
                    : Parsed.malformed("must be a code page that extends ASCII; UTF-16 is recognised without it");
        } catch (IllegalArgumentException unknown) {
            return Parsed.malformed("must name a code page, such as windows-1251");
        }
    }
}
