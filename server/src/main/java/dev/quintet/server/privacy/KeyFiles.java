package dev.quintet.server.privacy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.TextFiles;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads files of keys and certificates. A complaint goes after the file's name. */
public final class KeyFiles {
    private static final int MAX_SIZE = 64 * 1024;

    private KeyFiles() {}

    public static Parsed<RsaPem> read(Path file) {
        return text(file).fold(RsaPem::parse, Parsed::malformed);
    }

    public static Parsed<String> text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Octets bytes = Octets.copyOf(in.readNBytes(MAX_SIZE + 1));
            return bytes.size() <= MAX_SIZE
                    ? Parsed.ok(TextFiles.decode(bytes))
                    : Parsed.malformed("is larger than " + MAX_SIZE / 1024 + " KiB");
        } catch (IOException e) {
            return Parsed.malformed("cannot be read: " + Failures.reason(e).replace(file + ": ", ""));
        }
    }
}
