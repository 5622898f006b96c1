package dev.quintet.cli.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * A file that the user has named for a command's output. It appears only when it is complete. An existing file of that
 * name is kept as a backup, unless it is empty or an earlier output of the same command.
 */
public final class OutputFile {
    private static final int HEAD_SIZE = 1 << 14;
    private static final int MAX_LINKS = 40;
    private static final int KEY_DIGITS = 32;

    /** Writes the whole content, or throws. */
    public interface Content<E extends Exception> {
        void writeTo(OutputStream out) throws IOException, E;
    }

    /** Puts a new file under the name, atomically. */
    public interface Replacement {
        void run() throws IOException;
    }

    private final Path named;
    private final Path target;
    private final boolean secret;

    private OutputFile(Path named, Path target, boolean secret) {
        this.named = named;
        this.target = target;
        this.secret = secret;
    }

    /** Refuses a name that cannot be written, so call it before the work. {@code option} is for that message. */
    public static OutputFile of(String option, Path path) throws IOException {
        if (isStream(path)) {
            return new OutputFile(path, path, false);
        }
        Path target = path.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        String refusal = option + " must name a file that can be written, but ";
        if (Files.isDirectory(target)) {
            throw Exit.BAD_INPUT.because(refusal + path + " is a folder.");
        }
        if (Files.exists(target, NOFOLLOW_LINKS) && !Files.isWritable(target)) {
            throw Exit.BAD_INPUT.because(refusal + path + " is read-only.");
        }
        Path folder = requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw Exit.BAD_INPUT.because(refusal + "the folder " + folder + " does not exist.");
        }
        if (!Files.isWritable(folder) && !Files.isRegularFile(target)) {
            throw Exit.BAD_INPUT.because(refusal + "the folder " + folder + " is read-only.");
        }
        return new OutputFile(path, target, false);
    }

    /** The same file, for its owner alone from its first byte. */
    public OutputFile secret() {
        return new OutputFile(named, target, true);
    }

    /** For a command that never replaces a file. */
    public OutputFile mustBeNew() {
        if (Files.exists(target)) {
            throw Exit.BAD_INPUT.because(
                    "Cannot write " + named + ": a file of that name exists already. Choose another.");
        }
        return this;
    }

    /** Writes a file whose name must be free. */
    public <E extends Exception> void create(Content<E> content) throws IOException, E {
        mustBeNew();
        Path partial = partial();
        try {
            fill(partial, content);
            Files.move(partial, target);
            syncFolder();
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /**
     * Writes the file, and says on {@code err} where its predecessor is.
     *
     * @param isEarlierOutput given a file's first bytes as Latin-1, whether this command wrote it. A
     *     {@linkplain #secret secret} file is kept all the same if any part of it looks like a key
     */
    public <E extends Exception> void write(Predicate<String> isEarlierOutput, PrintWriter err, Content<E> content)
            throws IOException, E {
        if (isStream(target)) {
            try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                content.writeTo(out);
            }
            return;
        }
        if (!Files.isWritable(requireNonNull(target.getParent()))) {
            if (Files.size(target) > 0 && !isWorthless(isEarlierOutput)) {
                throw Exit.BAD_INPUT.because(
                        "Cannot keep a copy of " + named + ", because its folder is read-only. Empty the file first.");
            }
            overwrite(content);
            return;
        }
        Path partial = partial();
        try {
            fill(partial, content);
            Replacement rename = () -> rename(partial);
            if (Files.isReadable(target) && (isWorthless(isEarlierOutput) || Files.mismatch(partial, target) < 0)) {
                rename.run();
            } else {
                keepAndReplace(err, rename);
            }
            syncFolder();
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Gives what is there a backup name, unless it is empty, and says so on {@code err} once it has been replaced. */
    public void keepAndReplace(PrintWriter err, Replacement replacement) throws IOException {
        if (!Files.isRegularFile(target) || Files.size(target) == 0) {
            replacement.run();
            return;
        }
        Path backup = keep();
        try {
            replacement.run();
        } catch (IOException e) {
            if (Files.mismatch(backup, target) < 0) {
                Files.delete(backup);
            }
            throw e;
        }
        Path shown = Files.isSymbolicLink(named) ? backup : named.resolveSibling(backup.getFileName());
        err.println("Kept the earlier " + named + " as " + shown + ".");
    }

    private void rename(Path partial) throws IOException {
        try {
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            // A file that is mounted into a container cannot be replaced, only overwritten. That would also overwrite a
            // hard-linked backup.
            if (!Files.exists(target) || (int) Files.getAttribute(target, "unix:nlink") > 1) {
                throw e;
            }
            overwrite(out -> Files.copy(partial, out));
        }
    }

    private <E extends Exception> void overwrite(Content<E> content) throws IOException, E {
        if (secret) {
            Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
        }
        try (OutputStream out = Files.newOutputStream(target)) {
            content.writeTo(out);
        }
    }

    /** The first free one of NAME.bak, NAME.2.bak and so on. The file has its own name throughout. */
    private Path keep() throws IOException {
        for (int number = 1; ; number++) {
            Path backup = target.resolveSibling(target.getFileName() + (number == 1 ? "" : "." + number) + ".bak");
            if (!Files.exists(backup, NOFOLLOW_LINKS)) {
                try {
                    return Files.createLink(backup, target);
                } catch (FileAlreadyExistsException takenMeanwhile) {
                    return keep();
                } catch (FileSystemException noHardLinksHere) {
                    return Files.copy(target, backup, StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
    }

    private Path partial() {
        Path partial = target.resolveSibling(".quintet-" + UUID.randomUUID() + ".part");
        // For Ctrl-C.
        partial.toFile().deleteOnExit();
        return partial;
    }

    private <E extends Exception> void fill(Path partial, Content<E> content) throws IOException, E {
        // The umask applies on top.
        var permissions = !secret && Files.exists(target)
                ? Files.getPosixFilePermissions(target)
                : PosixFilePermissions.fromString(secret ? "rw-------" : "rw-rw-rw-");
        try (FileChannel channel = FileChannel.open(
                partial,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(permissions))) {
            content.writeTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
    }

    private boolean isWorthless(Predicate<String> isEarlierOutput) throws IOException {
        return isEarlierOutput.test(head()) && !(secret && mayHoldKey());
    }

    /** Reads to the end, because keys may have been appended to a file that had none. */
    private boolean mayHoldKey() throws IOException {
        try (InputStream in = Files.newInputStream(target)) {
            byte[] buffer = new byte[HEAD_SIZE];
            int digits = 0;
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                for (int at = 0; at < length; at++) {
                    digits = HexFormat.isHexDigit(buffer[at]) ? digits + 1 : 0;
                    if (digits == KEY_DIGITS) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    private String head() throws IOException {
        try (InputStream in = Files.newInputStream(target)) {
            return new String(in.readNBytes(HEAD_SIZE), ISO_8859_1);
        }
    }

    private void syncFolder() {
        try (FileChannel folder = FileChannel.open(requireNonNull(target.getParent()))) {
            folder.force(true);
        } catch (IOException e) {
            // Some network file systems do not support this, and the file is complete anyway.
        }
    }

    /** A pipe, a device, or a descriptor that the shell has opened. */
    private static boolean isStream(Path path) {
        return path.toString().matches("/dev/(stdout|stderr|fd/[0-9]+)|/proc/self/fd/[0-9]+")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }
}
