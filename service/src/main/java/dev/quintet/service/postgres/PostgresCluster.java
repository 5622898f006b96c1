package dev.quintet.service.postgres;

import dev.quintet.core.bytes.Octets;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** PostgreSQL's own data directory inside the data folder, and the processes that work on it. */
record PostgresCluster(DataFolder folder, PostgresBinaries binaries, PostgresAccount account) {
    private static final String LOG = "postgres.log";
    private static final long MAX_LOG_SIZE = 1 << 20;

    /** Commits wait while a new segment is filled with zeros, which at the usual 16 MB takes tens of milliseconds. */
    private static final int WAL_SEGMENT_MEGABYTES = 2;

    private static final Duration STOP_WAIT = Duration.ofSeconds(30);

    /** Stops PostgreSQL when standard input closes, which the kernel does even for a lab that was killed. */
    private static final String TETHER = """
            trap : INT TERM HUP
            exec 3<&0
            "$@" </dev/null 3<&- &
            postgres=$!
            { trap '' INT HUP; read -r unused <&3; kill -INT "$postgres"; } &
            watcher=$!
            while kill -0 "$postgres" 2>/dev/null; do wait "$postgres"; done
            kill "$watcher" 2>/dev/null
            """;

    static PostgresCluster in(DataFolder folder) throws IOException {
        PostgresAccount account = PostgresAccount.choose(folder);
        return new PostgresCluster(
                folder, PostgresBinaries.install(folder, account.otherUser().isEmpty()), account);
    }

    /** Creates the cluster under a temporary name and then renames it, so that a crash cannot leave half of one. */
    void createIfMissing(String user, String password) throws IOException {
        Path directory = folder.cluster();
        if (ClusterCheck.exists(folder)) {
            account.own(directory);
            return;
        }
        try (Stream<Path> siblings = Files.list(folder.path())) {
            for (Path stale : siblings.filter(
                            path -> String.valueOf(path.getFileName()).matches("\\.initdb[0-9]+"))
                    .toList()) {
                FileSystemUtils.deleteRecursively(stale);
            }
        }
        Path staging = Files.createTempDirectory(folder.path(), ".initdb");
        Path passwordFile = Files.writeString(staging.resolve("password"), password);
        Path fresh = staging.resolve("cluster");
        account.own(staging);
        Process initdb = logged(List.of(
                binaries.program("initdb"),
                "--pgdata=" + fresh,
                "--username=" + user,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                // The password is random, so stretching it would only slow each connection.
                "--set=scram_iterations=1",
                "--wal-segsize=" + WAL_SEGMENT_MEGABYTES,
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums"));
        if (initdb.onExit().join().exitValue() != 0) {
            throw failure("could not create its files");
        }
        Files.move(fresh, directory, StandardCopyOption.ATOMIC_MOVE);
        FileSystemUtils.deleteRecursively(staging);
    }

    /** PostgreSQL runs until the returned process's standard input is closed. */
    Process launch(int port) throws IOException {
        clearPredecessor();
        folder.makePrivate();
        binaries.complete();
        Path logFile = logFile();
        if (Files.exists(logFile) && Files.size(logFile) > MAX_LOG_SIZE) {
            Files.move(logFile, logFile.resolveSibling("postgres.log.old"), StandardCopyOption.REPLACE_EXISTING);
        }
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                TETHER,
                "quintet-postgres",
                binaries.program("postgres"),
                "-D",
                folder.cluster().toString()));
        Stream.of(
                        "port=" + port,
                        "listen_addresses=127.0.0.1",
                        "unix_socket_directories=",
                        "fsync=on",
                        "synchronous_commit=on",
                        // As durable as a write and an fdatasync, in one system call.
                        "wal_sync_method=open_datasync",
                        // The first change to a page after a checkpoint logs the whole page. With many subscribers,
                        // checkpoints must be rare.
                        "max_wal_size=2GB",
                        "shared_buffers=256MB",
                        // Rows are found by key, so ANALYZE needs only a tenth of its usual sample. Under load it runs
                        // every minute.
                        "default_statistics_target=10",
                        "update_process_title=off",
                        "jit=off",
                        "log_checkpoints=off",
                        "log_error_verbosity=terse",
                        "log_min_error_statement=panic")
                .forEach(setting -> command.addAll(List.of("-c", setting)));
        return logged(command);
    }

    /** PostgreSQL writes its status on the eighth line of postmaster.pid. */
    boolean isReady() throws IOException {
        List<String> lines = lockFileLines();
        return lines.size() >= 8 && lines.get(7).strip().equals("ready");
    }

    StartupException failure(String what) throws IOException {
        String last = Octets.copyOf(Files.readAllBytes(logFile()))
                .latin1()
                .lines()
                .filter(line -> line.matches("(?i).*(fatal|panic|error|denied|not found).*"))
                .reduce((first, second) -> second)
                .orElse("no reason given");
        return new StartupException(
                "The embedded PostgreSQL " + what + " (" + last.strip() + "). See " + logFile() + ".");
    }

    /** After a crash the lock file may name a PostgreSQL that is still stopping, or an id that another process now has. */
    private void clearPredecessor() throws IOException {
        Optional<ProcessHandle> named = lockFileLines().stream()
                .findFirst()
                .filter(line -> line.matches("[0-9]{1,10}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)));
        Optional<ProcessHandle> running = named.filter(this::isOurs);
        if (running.isEmpty() && named.filter(this::worksInCluster).isPresent()) {
            throw new StartupException("A PostgreSQL that Quintet did not start, process "
                    + named.get().pid() + ", is using " + folder.cluster() + ". Stop it first.");
        }
        if (running.isPresent()) {
            running.get().destroy();
            if (!Polling.until(STOP_WAIT, () -> !isOurs(running.get()))) {
                throw new StartupException("An earlier PostgreSQL, process "
                        + running.get().pid() + ", still uses " + folder.cluster() + ".");
            }
        }
        Files.deleteIfExists(lockFile());
    }

    private boolean isOurs(ProcessHandle process) {
        return process.info()
                .commandLine()
                .filter(line -> line.contains("postgres -D " + folder.cluster() + " -c port="))
                .isPresent();
    }

    /** PostgreSQL makes the cluster its working directory. */
    private boolean worksInCluster(ProcessHandle process) {
        try {
            return process.info()
                            .command()
                            .filter(program -> program.endsWith("/postgres"))
                            .isPresent()
                    && Files.isSameFile(Path.of("/proc", Long.toString(process.pid()), "cwd"), folder.cluster());
        } catch (IOException goneOrNotLinux) {
            return false;
        }
    }

    private List<String> lockFileLines() throws IOException {
        try {
            return Files.readAllLines(lockFile(), StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private Path lockFile() {
        return folder.cluster().resolve("postmaster.pid");
    }

    private Path logFile() {
        return folder.path().resolve(LOG);
    }

    private Process logged(List<String> command) throws IOException {
        folder.open(LOG).close();
        return account.command(command)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile()))
                .start();
    }
}
