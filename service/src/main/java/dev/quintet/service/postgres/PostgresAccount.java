package dev.quintet.service.postgres;

import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.FileOwner;
import dev.quintet.service.support.StartupException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Who PostgreSQL runs as. It refuses to be root, so root starts it as the data folder's user. In a folder of its own, root
 * starts it in a user namespace or, where those are forbidden, as {@code nobody}.
 *
 * @param prefix what goes before a command to run it as this account
 * @param otherUser present if its files need another owner than this process
 */
record PostgresAccount(List<String> prefix, Optional<FileOwner> otherUser) {
    private static final PostgresAccount SELF = new PostgresAccount(List.of(), Optional.empty());
    private static final PostgresAccount NAMESPACE =
            new PostgresAccount(List.of("unshare", "--user"), Optional.empty());

    /** The first way that works and can reach what is in the folder already. */
    static PostgresAccount choose(DataFolder folder) throws IOException {
        if (!FileOwner.runsAsRoot()) {
            // initdb needs a user with a name. In a user namespace, a nameless user appears as nobody.
            return !FileOwner.hasUserName() && NAMESPACE.can("-w", folder.path()) ? NAMESPACE : SELF;
        }
        Optional<FileOwner> owner = folder.otherOwner();
        if (owner.isPresent()) {
            return as(owner.get(), folder.path());
        }
        Path present = Files.exists(folder.cluster()) ? folder.cluster() : folder.path();
        if (FileOwner.of(present).isRoot() && NAMESPACE.can("-w", present)) {
            return NAMESPACE;
        }
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(folder.path());
        permissions.add(PosixFilePermission.OTHERS_EXECUTE);
        Files.setPosixFilePermissions(folder.path(), permissions);
        return as(FileOwner.NOBODY, folder.path());
    }

    private static PostgresAccount as(FileOwner user, Path folder) {
        String uid = "--reuid=" + user.uid();
        String gid = "--regid=" + user.gid();
        // A user that /etc/passwd lacks has no groups to look up, and needs the namespace for a name.
        return Stream.of(
                        List.of("setpriv", uid, gid, "--init-groups"),
                        List.of("setpriv", uid, gid, "--clear-groups", "unshare", "--user"),
                        List.of("setpriv", uid, gid, "--clear-groups"),
                        List.of("sudo", "-n", "-u", "#" + user.uid()))
                .map(prefix -> new PostgresAccount(prefix, Optional.of(user)))
                .filter(account -> account.can("-x", folder))
                .findFirst()
                .orElseThrow(() -> new StartupException("PostgreSQL does not run as root, and the user "
                        + (user.equals(FileOwner.NOBODY) ? "nobody" : Integer.toString(user.uid())) + " cannot reach "
                        + folder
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
        if (otherUser.isPresent()) {
            otherUser.get().take(tree);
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
