package dev.quintet.card.storage;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** A card's memory on disk: private to its owner, replaced atomically, and used by one process at a time. */
public final class CardFile implements AutoCloseable {
    private final Path path;
    private final CardMemory memory;
    private FileChannel locked;

    private CardFile(Path path, FileChannel locked, Map<String, String> entries) {
        this.path = path;
        this.locked = locked;
        this.memory = new CardMemory(entries, this::save);
    }

    /** Fails with {@link FileAlreadyExistsException} unless {@code overwrite} is set. */
    public static void create(Path path, CardProfile profile, boolean overwrite) throws IOException {
        boolean exists = Files.exists(path);
        if (exists && !overwrite) {
            throw new FileAlreadyExistsException(path.toString());
        }
        Path target = exists ? path.toRealPath() : path.toAbsolutePath();
        FileChannel previous = exists ? lock(target) : null;
        try (previous) {
            replace(target, new TreeMap<>(profile.entries())).close();
        }
    }

    /** For what a terminal remembers of real cards: the same format, and empty at first. */
    public static CardFile openOrCreate(Path path) throws IOException, MalformedException {
        if (!Files.exists(path)) {
            replace(path.toAbsolutePath(), new TreeMap<>()).close();
        }
        return open(path);
    }

    public static CardFile open(Path path) throws IOException, MalformedException {
        Path real = path.toRealPath();
        FileChannel channel = lock(real);
        try {
            if (channel.size() > CardFileFormat.MAX_SIZE) {
                throw new MalformedException("it is larger than " + CardFileFormat.MAX_SIZE / 1024 + " KiB");
            }
            // Through the same channel: closing any other descriptor of the file would drop the lock.
            return new CardFile(
                    real,
                    channel,
                    CardFileFormat.read(
                            Octets.copyOf(Channels.newInputStream(channel).readAllBytes())));
        } catch (IOException | MalformedException e) {
            channel.close();
            throw e;
        }
    }

    public CardMemory memory() {
        return memory;
    }

    @Override
    public void close() throws IOException {
        locked.close();
    }

    private void save(SortedMap<String, String> entries) {
        try {
            FileChannel previous = locked;
            locked = replace(path, entries);
            previous.close();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot save the card file " + path, e);
        }
    }

    /** The new file is locked before it takes the name, so that the card is never free in between. */
    private static FileChannel replace(Path path, SortedMap<String, String> entries) throws IOException {
        Path folder = requireNonNull(path.getParent());
        Path temporary = Files.createTempFile(
                folder,
                ".card",
                ".tmp",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        FileChannel channel = lock(temporary);
        try {
            Channels.newOutputStream(channel)
                    .write(CardFileFormat.write(entries).toArray());
            channel.force(true);
            Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
            try (FileChannel directory = FileChannel.open(folder)) {
                directory.force(true);
            }
            return channel;
        } catch (IOException e) {
            channel.close();
            Files.deleteIfExists(temporary);
            throw e;
        }
    }

    private static FileChannel lock(Path path) throws IOException {
        BasicFileAttributes before = Files.readAttributes(path, BasicFileAttributes.class);
        if (!before.isRegularFile()) {
            throw new FileSystemException(path.toString(), null, "it is not a regular file");
        }
        FileChannel channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        // A file that was replaced meanwhile is in use too, although its old contents can be locked.
        if (tryLock(channel)
                && Objects.equals(
                        before.fileKey(),
                        Files.readAttributes(path, BasicFileAttributes.class).fileKey())) {
            return channel;
        }
        channel.close();
        throw new FileSystemException(path.toString(), null, "it is already in use");
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
