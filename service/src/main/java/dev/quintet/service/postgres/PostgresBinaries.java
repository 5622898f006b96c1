package dev.quintet.service.postgres;

import static java.util.Objects.requireNonNull;

import dev.quintet.service.startup.StartupException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** PostgreSQL's programs, unpacked once from the archive on the class path. */
record PostgresBinaries(Path home) {
    private static final Logger log = LoggerFactory.getLogger(PostgresBinaries.class);

    /** In the user's cache, which all labs share; or else, or if that is not wanted, in the data folder. */
    static PostgresBinaries install(Path dataFolder, boolean useCache) throws IOException {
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
                return unpack(archive, Path.of(cache, "quintet", name).toAbsolutePath());
            } catch (IOException e) {
                log.debug("The cache {} cannot be used", cache, e);
            }
        }
        return unpack(archive, dataFolder.resolve(name));
    }

    String program(String name) {
        return home.resolve("bin").resolve(name).toString();
    }

    private static PostgresBinaries unpack(URL archive, Path home) throws IOException {
        if (!Files.isDirectory(home)) {
            Path staging =
                    Files.createTempDirectory(Files.createDirectories(requireNonNull(home.getParent())), ".unpacking");
            try {
                log.info("Unpacking PostgreSQL into {}", home);
                extract(archive, staging);
                Files.setPosixFilePermissions(staging, PosixFilePermissions.fromString("rwxr-xr-x"));
                Files.move(staging, home, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                FileSystemUtils.deleteRecursively(staging);
                // Another lab may have been quicker.
                if (!Files.isDirectory(home)) {
                    throw e;
                }
            }
        }
        return new PostgresBinaries(home);
    }

    private static void extract(URL archive, Path target) throws IOException {
        Set<PosixFilePermission> runnable = PosixFilePermissions.fromString("rwxr-xr-x");
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZCompressorInputStream(new BufferedInputStream(archive.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(target);
                Files.createDirectories(entry.isDirectory() ? path : requireNonNull(path.getParent()));
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(tar, path);
                    Files.setPosixFilePermissions(path, runnable);
                }
            }
        }
    }
}
