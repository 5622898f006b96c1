package dev.quintet.service.sealing;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.bytes.TextFiles;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where one master key comes from: a setting, the file that a setting names, or else a file in the data folder.
 *
 * @param setting its name after {@code quintet.}
 */
record MasterKeySource(String setting, String value, String namedFile, Path defaultFile) {
    private static final int MIN_LENGTH = 32;
    private static final int MAX_LENGTH = 1024;
    private static final int MAX_FILE_SIZE = 4 * MAX_LENGTH;

    /** Empty only if nothing is set and the data folder has no such file. */
    Optional<Secret> read() {
        if (!value.isEmpty()) {
            return Optional.of(parse(value));
        }
        if (namedFile.isEmpty() && Files.notExists(defaultFile)) {
            return Optional.empty();
        }
        try (InputStream file = Files.newInputStream(file())) {
            return Optional.of(parse(TextFiles.decode(Octets.copyOf(file.readNBytes(MAX_FILE_SIZE)))));
        } catch (IOException e) {
            throw new StartupException("Cannot read quintet." + setting + "-file: " + Failures.reason(e) + ".", e);
        }
    }

    @Override
    public String toString() {
        return value.isEmpty() ? file().toString() : "quintet." + setting;
    }

    private Path file() {
        return namedFile.isEmpty() ? defaultFile : Path.of(namedFile);
    }

    private Secret parse(String text) {
        String key = text.strip();
        if (key.length() < MIN_LENGTH || key.length() > MAX_LENGTH || !key.matches("\\p{Graph}+")) {
            throw new StartupException("The master key in " + this + " must be " + MIN_LENGTH + " to " + MAX_LENGTH
                    + " printable ASCII characters without spaces, as from 'openssl rand -hex 32'.");
        }
        return new Secret(Octets.utf8(key));
    }
}
