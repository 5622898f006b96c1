package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A tmpfs that can be filled. Where mounting is not allowed it is an ordinary folder, which is never filled. */
public final class SmallDisk implements AutoCloseable {
    private static final int MEGABYTES = 320;

    public final Path path = Scratch.folder();
    private final Path filler = path.resolve("filler");
    private final boolean mounted = new UnixSystem().getUid() == 0
            && Program.run("sh", "-c", "mount -t tmpfs -o size=" + MEGABYTES + "m,mode=755 quintet \"$0\"", path)
                            .exit()
                    == 0;

    public boolean canBeFilled() {
        return mounted;
    }

    /** Takes whatever room there is now. */
    public void fill() {
        assertThat(mounted).isTrue();
        byte[] block = new byte[1 << 20];
        try (OutputStream out = Files.newOutputStream(filler, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (int i = 0; i <= MEGABYTES; i++) {
                out.write(block);
            }
        } catch (IOException full) {
            return;
        }
        throw new AssertionError("The disk took more than its size");
    }

    public void free() {
        Scratch.unchecked(() -> Files.deleteIfExists(filler));
    }

    @Override
    public void close() {
        if (mounted) {
            Program.run("umount", "--lazy", path).expect(0);
        }
    }
}
