package dev.quintet.service.postgres;

import static java.util.Objects.requireNonNull;

import com.sun.security.auth.module.UnixSystem;
import dev.quintet.service.startup.StartupException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Who PostgreSQL runs as. It refuses to be root, so root starts it in a user namespace or, where those are forbidden,
 * as {@code nobody}.
 *
 * @param prefix what goes before a command to run it as this account
 */
record PostgresAccount(List<String> prefix, boolean isOtherUser) {
    private static final String NOBODY = "nobody";
    private static final PostgresAccount SELF = new PostgresAccount(List.of(), false);
    private static final PostgresAccount NAMESPACE = new PostgresAccount(List.of("unshare", "--user"), false);
    private static final List<PostgresAccount> OTHER_USER = List.of(
            new PostgresAccount(List.of("setpriv", "--reuid=" + NOBODY, "--regid=65534", "--clear-groups"), true),
            new PostgresAccount(List.of("sudo", "-n", "-u", NOBODY), true));

    /** The first way that works and can reach what is in the folder already. */
    static PostgresAccount choose(Path cluster) throws IOException {
        if (new UnixSystem().getUid() != 0) {
            return SELF;
        }
        Path folder = requireNonNull(cluster.getParent());
        if (NAMESPACE.can("-w", Files.exists(cluster) ? cluster : folder)) {
            return NAMESPACE;
        }
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(folder);
        permissions.add(PosixFilePermission.OTHERS_EXECUTE);
        Files.setPosixFilePermissions(folder, permissions);
        return OTHER_USER.stream()
                .filter(account -> account.can("-x", folder))
                .findFirst()
                .orElseThrow(() -> new StartupException(
                        "PostgreSQL does not run as root, and the user " + NOBODY + " cannot reach " + folder
                                + ". Choose another folder with --data, or run as an ordinary user."));
    }

    ProcessBuilder command(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(prefix.stream(), command.stream()).toList())
                .directory(new File("/"))
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG") || name.startsWith("QUINTET_"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    /** Hands a tree over, if this account is another user. */
    void own(Path tree) throws IOException {
        if (isOtherUser) {
            var user = tree.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(NOBODY);
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path :
                        paths.filter(path -> !Files.isSymbolicLink(path)).toList()) {
                    Files.setOwner(path, user);
                }
            }
        }
    }

    private boolean can(String test, Path path) {
        try {
            return command(List.of("test", test, path.toString()))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException programMissing) {
            return false;
        }
    }
}
