package dev.quintet.service.startup;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import dev.quintet.core.crypto.Randomness;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** Where a service keeps its database, its API token and its address. Client commands read the last two. */
public record DataFolder(Path path) {
    public static final String DEFAULT = "quintet-data";

    private static final String TOKEN = "api-token";
    private static final String API_URL = "api-url";

    public DataFolder {
        path = path.toAbsolutePath().normalize();
    }

    public Path tokenFile() {
        return path.resolve(TOKEN);
    }

    public Optional<String> token() throws IOException {
        return read(TOKEN);
    }

    public Optional<String> apiUrl() throws IOException {
        return read(API_URL);
    }

    public void publishApiUrl(String url) throws IOException {
        write(API_URL, url, StandardCopyOption.ATOMIC_MOVE);
    }

    String tokenOrNew() throws IOException {
        return secretOrNew(TOKEN);
    }

    /** The contents of a private file, which is filled at random the first time. */
    public String secretOrNew(String name) throws IOException {
        if (Files.notExists(path.resolve(name))) {
            try {
                write(name, Randomness.secure().next(24).hex());
            } catch (FileAlreadyExistsException madeByAnotherService) {
                return secretOrNew(name);
            }
        }
        return read(name)
                .orElseThrow(() -> new FileSystemException(path.resolve(name).toString(), null, "the file is empty"));
    }

    /** Held until it is closed or the process ends, however that happens. */
    public FileChannel lock() throws IOException {
        FileChannel channel =
                FileChannel.open(create().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new StartupException(
                    "Another Quintet is using the data folder " + path + ". Stop it, or choose another with --data.");
        }
        return channel;
    }

    private Path create() throws IOException {
        return Files.isDirectory(path)
                ? path
                : Files.createDirectories(
                        path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    private Optional<String> read(String name) throws IOException {
        Path file = path.resolve(name);
        return Files.exists(file)
                ? Optional.of(TextFiles.decode(Octets.copyOf(Files.readAllBytes(file)))
                                .strip())
                        .filter(text -> !text.isEmpty())
                : Optional.empty();
    }

    private void write(String name, String text, StandardCopyOption... how) throws IOException {
        Path temporary = Files.createTempFile(
                create(),
                "." + name,
                ".tmp",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try {
            Files.writeString(temporary, text + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(temporary, path.resolve(name), how);
            // What a key has sealed must not outlast the key's name in a power cut.
            try (FileChannel directory = FileChannel.open(path)) {
                directory.force(true);
            }
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
