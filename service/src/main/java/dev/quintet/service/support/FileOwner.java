package dev.quintet.service.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A Unix user and group, by number. */
public record FileOwner(int uid, int gid) {
    public static final FileOwner NOBODY = new FileOwner(65534, 65534);

    public static boolean runsAsRoot() {
        // Java 17 reports uid 0 for a user without a name.
        return hasUserName() && new UnixSystem().getUid() == 0;
    }

    /** Whether /etc/passwd knows the user of this process. In a container it may not. */
    public static boolean hasUserName() {
        return new UnixSystem().getUsername() != null;
    }

    /** Root's group is not passed on. */
    public static FileOwner of(Path path) throws IOException {
        int gid = (int) Files.getAttribute(path, "unix:gid");
        return new FileOwner((int) Files.getAttribute(path, "unix:uid"), gid == 0 ? NOBODY.gid : gid);
    }

    public boolean isRoot() {
        return uid == 0;
    }

    /** Becomes the owner of a file or a tree. Links are not followed. */
    public void take(Path tree) throws IOException {
        try (Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.toList()) {
                if ((int) Files.getAttribute(path, "unix:uid", NOFOLLOW_LINKS) != uid) {
                    Files.setAttribute(path, "unix:uid", uid, NOFOLLOW_LINKS);
                    Files.setAttribute(path, "unix:gid", gid, NOFOLLOW_LINKS);
                }
            }
        }
    }
}
