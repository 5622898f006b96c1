package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.springframework.util.FileSystemUtils;

/** A tmpfs that can be filled. Where mounting is not allowed it is an ordinary folder, which is never filled. */
public final class SmallDisk implements AutoCloseable {
    public static final int MEGABYTES = 320;

    public final Path path = Scratch.folder();
    private final Path filler = path.resolve("filler");
    private final boolean mounted = new UnixSystem().getUid() == 0
            && Program.run("sh", "-c", "mount -t tmpfs -o size=" + MEGABYTES + "m,mode=755 quintet \"$0\"", path)
                            .exit()
                    == 0;

    public boolean canBeFilled() {
        return mounted;
    }

    /**
     * Takes whatever room there is now, and that of any file that is deleted later. PostgreSQL deletes its unlogged tables
     * when it recovers from a crash, and could go on in their room.
     */
    public void fill() {
        assertThat(mounted).isTrue();
        Scratch.unchecked(() -> Files.createDirectories(filler));
        takeFreeRoom();
        Scratch.unchecked(() -> Files.walkFileTree(path, new Linker()));
        takeFreeRoom();
    }

    private void takeFreeRoom() {
        byte[] block = new byte[1 << 20];
        try (OutputStream out =
                Files.newOutputStream(filler.resolve("zeros"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (int i = 0; i <= MEGABYTES; i++) {
                out.write(block);
            }
        } catch (IOException full) {
            return;
        }
        throw new AssertionError("The disk took more than its size");
    }

    public void free() {
        Scratch.unchecked(() -> FileSystemUtils.deleteRecursively(filler));
    }

    @Override
    public void close() {
        if (mounted) {
            Program.run("umount", "--lazy", path).expect(0);
        }
    }

    /** Gives each file a second name, which keeps its blocks. */
    private final class Linker extends SimpleFileVisitor<Path> {
        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.equals(filler) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
            Path link = filler.resolve(attributes.fileKey().toString());
            try {
                if (attributes.isRegularFile() && Files.notExists(link)) {
                    Files.createLink(link, file);
                }
                return FileVisitResult.CONTINUE;
            } catch (IOException e) {
                return visitFileFailed(file, e);
            }
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
            if (failure instanceof NoSuchFileException) {
                return FileVisitResult.CONTINUE;
            }
            throw failure;
        }
    }
}
