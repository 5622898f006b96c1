package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * What a file cannot say of itself.
 *
 * @param op for the rows that have neither OP nor OPc
 * @param encoding of the lines that are neither UTF-8 nor UTF-16
 * @param shortImsis whether IMSIs of fewer than 15 digits are meant
 */
public record ReadOptions(
        Optional<Format> format,
        Optional<Secret> op,
        TransportKeys transportKeys,
        Optional<Charset> encoding,
        boolean shortImsis) {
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
