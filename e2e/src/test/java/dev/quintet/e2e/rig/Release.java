package dev.quintet.e2e.rig;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that the first release, c665986, wrote. The script {@code make} beside them shows what they hold. */
public final class Release {
    private Release() {}

    /** A fresh copy. */
    public static Path file(String name) {
        return Scratch.unchecked(() -> {
            Path copy = Scratch.folder().resolve(name);
            try (InputStream original = Release.class.getResourceAsStream("/first-release/" + name)) {
                Files.copy(original, copy);
            }
            return copy;
        });
    }
}
