package dev.quintet.service.postgres;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.FileOwner;
import dev.quintet.service.support.StartupException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * PostgreSQL's programs, unpacked from the archive on the class path.
 *
 * @param owner who gets the files, if not this process
 */
record PostgresBinaries(URL archive, Path home, Optional<FileOwner> owner) {
    /** A line for each file, with its size and name. It is written last. */
    private static final String INDEX = "index";

    private static final Set<PosixFilePermission> RUNNABLE = PosixFilePermissions.fromString("rwxr-xr-x");
    private static final Logger log = LoggerFactory.getLogger(PostgresBinaries.class);

    /** In the user's cache, which all labs share; or else, or if that is not wanted, in the data folder. */
    static PostgresBinaries install(DataFolder folder, boolean useCache) throws IOException {
        String platform = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace("mac os x", "darwin") + "-"
                + System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        URL archive = PostgresBinaries.class.getResource("/postgres-" + platform + ".txz");
        if (archive == null) {
            throw new StartupException("This build has no embedded PostgreSQL for " + platform
                    + ". Name a database of your own with --spring.datasource.url.");
        }
        String name = "postgres-" + platform + "-" + archive.openConnection().getContentLengthLong();
        String cache =
                System.getenv().getOrDefault("XDG_CACHE_HOME", System.getenv().getOrDefault("HOME", "") + "/.cache");
        if (useCache) {
            try {
                return new PostgresBinaries(
                                archive,
                                Path.of(cache, "quintet", name).toAbsolutePath().normalize(),
                                Optional.empty())
                        .complete();
            } catch (IOException e) {
                log.debug("The cache {} cannot be used", cache, e);
            }
        }
        return new PostgresBinaries(archive, folder.path().resolve(name), folder.otherOwner()).complete();
    }

    String program(String name) {
        return home.resolve("bin").resolve(name).toString();
    }

    /**
     * Unpacks any missing files, which a cache cleaner may have deleted. Other labs may be running or repairing the
     * same programs, so each file is written atomically and intact ones are left alone.
     */
    PostgresBinaries complete() throws IOException {
        if (isComplete()) {
            return this;
        }
        log.info("Unpacking PostgreSQL into {}", home);
        Files.createDirectories(requireNonNull(home.getParent()));
        createFolder(home);
        Path staging = Files.createTempDirectory(home, ".unpacking");
        try {
            Files.write(staging.resolve(INDEX), extract(staging.resolve("file")));
            publish(staging.resolve(INDEX), home.resolve(INDEX));
        } finally {
            FileSystemUtils.deleteRecursively(staging);
        }
        if (owner.isPresent()) {
            owner.get().take(home);
        }
        return this;
    }

    private boolean isComplete() {
        try {
            List<String> index = Files.readAllLines(home.resolve(INDEX));
            return !index.isEmpty() && index.stream().allMatch(this::isSound);
        } catch (IOException e) {
            return false;
        }
    }

    private boolean isSound(String indexLine) {
        Path file = home.resolve(indexLine.substring(indexLine.indexOf(' ') + 1));
        try {
            return Files.isSymbolicLink(file)
                    || (indexLine.startsWith(Files.size(file) + " ")
                            && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE));
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the index. Each file is made as {@code temporary} first. */
    private List<String> extract(Path temporary) throws IOException {
        List<String> index = new ArrayList<>();
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZCompressorInputStream(new BufferedInputStream(archive.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    continue;
                }
                Path path = entry.resolveIn(home);
                String line = entry.getSize() + " " + entry.getName();
                index.add(line);
                if (!isSound(line)) {
                    createFolder(requireNonNull(path.getParent()));
                    if (entry.isSymbolicLink()) {
                        Files.createSymbolicLink(temporary, Path.of(entry.getLinkName()));
                    } else {
                        Files.copy(tar, temporary);
                    }
                    publish(temporary, path);
                }
            }
        }
        return index;
    }

    private static void publish(Path temporary, Path path) throws IOException {
        if (!Files.isSymbolicLink(temporary)) {
            Files.setPosixFilePermissions(temporary, RUNNABLE);
        }
        Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Whatever the umask, because PostgreSQL may run as another user. */
    private void createFolder(Path folder) throws IOException {
        if (!folder.equals(home)) {
            createFolder(requireNonNull(folder.getParent()));
        }
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            if (Files.isSymbolicLink(folder) && owner.isPresent()) {
                throw new FileSystemException(folder.toString(), null, "it is a link, which root does not follow");
            }
            Files.setPosixFilePermissions(Files.createDirectories(folder), RUNNABLE);
        }
    }
}
