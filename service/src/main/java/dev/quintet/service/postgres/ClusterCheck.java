package dev.quintet.service.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Checks, without writing, that the data folder's PostgreSQL cluster is one that Quintet made. */
final class ClusterCheck {
    /**
     * Marks Quintet's clusters. Every release has initdb write it, and no other cluster would, since it is safe only
     * with a random password.
     */
    private static final String SIGNATURE = "scram_iterations = 1(\\s.*)?";

    private ClusterCheck() {}

    /** Whether Quintet's cluster exists. Throws if something else is at its path. */
    static boolean exists(DataFolder folder) throws IOException {
        Path cluster = folder.cluster();
        try {
            if (!Files.exists(cluster, NOFOLLOW_LINKS) || isEmptyFolder(cluster)) {
                return false;
            }
            if (!Files.isDirectory(cluster) || !isSigned(cluster)) {
                throw new StartupException(cluster + " is not a database that Quintet made, and was left as it is."
                        + " Choose another folder with --data, or use a PostgreSQL of your own with"
                        + " --spring.datasource.url.");
            }
        } catch (AccessDeniedException e) {
            throw new StartupException(
                    cluster + " belongs to the user " + Files.getOwner(cluster).getName()
                            + ", and cannot be read. Run as that user, or choose another folder with --data.",
                    e);
        }
        Path password = folder.path().resolve(DataFolder.POSTGRES_PASSWORD);
        if (Files.notExists(password)) {
            throw new StartupException(cluster + " was left as it is, because its password file " + password
                    + " is missing. Put that back, or choose another folder with --data.");
        }
        return true;
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }

    private static boolean isSigned(Path cluster) throws IOException {
        try (Stream<String> lines = Files.lines(cluster.resolve("postgresql.conf"), ISO_8859_1)) {
            return lines.anyMatch(line -> line.matches(SIGNATURE));
        } catch (NoSuchFileException e) {
            return false;
        }
    }
}
