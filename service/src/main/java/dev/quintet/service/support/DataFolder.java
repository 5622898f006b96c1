package dev.quintet.service.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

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
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a service keeps its database, its API token and its address. Client commands read the last two. */
public record DataFolder(Path path) {
    public static final String DEFAULT = "quintet-data";
    public static final String POSTGRES_PASSWORD = "postgres-password";
    public static final String MASTER_KEY = "master-key";
    public static final String API_CERTIFICATE = "api-certificate.pem";

    private static final Logger log = LoggerFactory.getLogger(DataFolder.class);
    private static final String TOKEN = "api-token";
    private static final String API_URL = "api-url";

    public DataFolder {
        path = path.toAbsolutePath().normalize();
    }

    public Path tokenFile() {
        return path.resolve(TOKEN);
    }

    /** The embedded PostgreSQL's own directory. */
    public Path cluster() {
        return path.resolve("postgres");
    }

    /**
     * The ordinary user for whom root works here: the cluster's owner, or else the folder's. Empty unless this process is
     * root. A cluster of {@code nobody}'s is one that root has run.
     */
    public Optional<FileOwner> otherOwner() throws IOException {
        if (!FileOwner.runsAsRoot() || !Files.isDirectory(path)) {
            return Optional.empty();
        }
        if (Files.isDirectory(cluster())) {
            FileOwner owner = FileOwner.of(cluster());
            if (!owner.isRoot() && owner.uid() != FileOwner.NOBODY.uid()) {
                return Optional.of(owner);
            }
        }
        return Optional.of(FileOwner.of(path)).filter(owner -> !owner.isRoot());
    }

    /** Opens a file for writing. If root has to create it, it goes to the folder's user, who will need it next. */
    public FileChannel open(String name) throws IOException {
        Path file = create().resolve(name);
        Optional<FileOwner> owner = otherOwner();
        if (owner.isEmpty()) {
            return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        }
        // Root must not write where another user's link points.
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, NOFOLLOW_LINKS)
                .close();
        owner.get().take(file);
        return FileChannel.open(file, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
    }

    /** Undoes a {@code chmod -R g+w}, or Kubernetes' fsGroup, for the cluster and the secrets that are ours to change. */
    public void makePrivate() throws IOException {
        for (Path file : List.of(cluster(), path.resolve(POSTGRES_PASSWORD), path.resolve(MASTER_KEY), tokenFile())) {
            if (Files.exists(file) && (Files.isDirectory(file) || !Files.isSymbolicLink(file))) {
                String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
                // Read access may be deliberate, so it stays. On the cluster, PostgreSQL allows it to the group only.
                if (!mode.matches(Files.isDirectory(file) ? "....-.---" : "....-..-.")) {
                    restrict(file, mode);
                }
            }
        }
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

    public void publishApiCertificate(String pem) throws IOException {
        write(API_CERTIFICATE, pem.strip(), StandardCopyOption.ATOMIC_MOVE);
    }

    public String tokenOrNew() throws IOException {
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
        FileChannel channel = open("lock");
        if (channel.tryLock() == null) {
            channel.close();
            throw new StartupException(
                    "Another Quintet is using the data folder " + path + ". Stop it, or choose another with --data.");
        }
        return channel;
    }

    private static void restrict(Path file, String mode) throws IOException {
        try {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode.substring(0, 3) + "------"));
            log.info("{} had the mode {}, and is private again", file, mode);
        } catch (FileSystemException e) {
            log.warn("{} has the mode {}, and cannot be made private: {}", file, mode, Failures.reason(e));
        }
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
            Optional<FileOwner> owner = otherOwner();
            if (owner.isPresent()) {
                owner.get().take(temporary);
            }
            Files.move(temporary, path.resolve(name), how);
            // Sync the directory too, or a power cut could lose a key file while data sealed with it survives.
            try (FileChannel directory = FileChannel.open(path)) {
                directory.force(true);
            }
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
