package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Release;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An ordinary user's data folder and cache, and what root, other programs and cleaners do to them. */
class DataFolderIT {
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));
    private static final String USER = ROOT ? "daemon" : System.getProperty("user.name");
    private static final Path HOME = Scratch.folder();
    private static final Path DATA = HOME.resolve("data");
    private static final Path BACKUP = Release.file("backup.zip");
    private static final List<Object> FREE_PORTS =
            List.of("--radius-port", 0, "--acct-port", 0, "--gsup-port", 0, "--http-port", 0);
    private static Path programs;

    @BeforeAll
    static void makeALab() throws IOException {
        Program.run("chown", USER, HOME).expect(0);
        asUser(Cli.COMMAND, "restore", BACKUP, "--data", DATA).finish().expect(0);
        try (Stream<Path> cached = Files.list(HOME.resolve("quintet"))) {
            programs = cached.findFirst().orElseThrow();
        }
    }

    @Test
    void someoneElsesClusterIsLeftAlone() throws IOException {
        Path folder = HOME.resolve("foreign");
        Path cluster = folder.resolve("postgres");
        asUser(programs.resolve("bin/initdb"), "--no-sync", "--locale=C", "-D", cluster)
                .finish()
                .expect(0);
        try (Program postgres = startByHand(cluster)) {
            String before = listing(folder);
            for (List<?> command : List.of(
                    List.of("lab", FREE_PORTS),
                    List.of("restore", BACKUP, "--replace"),
                    List.of("backup", HOME.resolve("foreign.zip")))) {
                assertThat(Cli.run(command, "--data", folder).expect(2).err())
                        .contains(cluster + " is not a database that Quintet made");
            }
            assertThat(listing(folder)).isEqualTo(before).contains("postmaster.pid");
            assertThat(postgres.handle().isAlive()).isTrue();
        }
    }

    @Test
    void aPostgresThatWasStartedByHandOnOurClusterGoesOn() {
        try (Program postgres = startByHand(DATA.resolve("postgres"))) {
            assertThat(asUser(Cli.COMMAND, "backup", HOME.resolve("busy.zip"), "--data", DATA)
                            .finish()
                            .expect(2)
                            .err())
                    .contains("did not start, process " + postgres.handle().pid());
            assertThat(DATA.resolve("postgres/postmaster.pid")).exists();
            assertThat(postgres.handle().isAlive()).isTrue();
        }
    }

    @Test
    void rootLeavesAUsersLabToThatUser() throws IOException {
        assumeTrue(ROOT, "only root can act as another user");
        Path copy = Scratch.folder().resolve("lab.zip");
        assertThat(Cli.run("backup", copy, "--data", DATA).expect(0).out()).contains("subscribers");
        Path empty = HOME.resolve("empty");
        asUser("mkdir", "-m", "700", empty).finish().expect(0);
        Cli.run("restore", copy, "--data", empty).expect(0);

        assertThat(Program.run("find", DATA, empty, "!", "-user", USER)
                        .expect(0)
                        .out())
                .isEmpty();
        assertThat(List.of(mode(DATA), mode(empty))).containsOnly("rwx------");
        assertThatItOpens(DATA);
        assertThatItOpens(empty);
    }

    @Test
    void aGroupWritableFolderMendsItself() throws IOException {
        Path shared = HOME.resolve("shared");
        Program.run("cp", "-a", DATA, shared).expect(0);
        Program.run("chmod", "-R", "g+rwX", shared).expect(0);
        try (Program lab = asUser(Cli.COMMAND, "lab", FREE_PORTS, "--data", shared)) {
            lab.awaitOutput("Quintet is ready");
            assertThat(mode(shared.resolve("postgres"))).isEqualTo("rwx------");
            assertThat(mode(shared.resolve("master-key"))).isEqualTo("rw-------");
        }
    }

    @Test
    void aHalfCleanedCacheMendsItself() throws IOException {
        Files.delete(programs.resolve("bin/postgres"));
        Program.run("find", programs, "-name", "plpgsql*", "-delete").expect(0);
        Program.run("rm", "-r", programs.resolve("share")).expect(0);
        Files.writeString(programs.resolve("bin/initdb"), "");
        asUser(Cli.COMMAND, "restore", BACKUP, "--data", HOME.resolve("after-cleaning"))
                .finish()
                .expect(0);
    }

    private static void assertThatItOpens(Path data) {
        asUser(Cli.COMMAND, "backup", data + ".zip", "--data", data).finish().expect(0);
    }

    private static Program startByHand(Path cluster) {
        return asUser(
                        programs.resolve("bin/postgres"),
                        "-D",
                        cluster,
                        "-p",
                        Scratch.port(),
                        "-k",
                        "",
                        "-h",
                        "127.0.0.1")
                .awaitOutput("ready to accept connections");
    }

    private static Program asUser(Object... command) {
        return Program.start(
                Map.of("XDG_CACHE_HOME", HOME.toString(), "JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
                ROOT
                        ? List.of(
                                Tools.require("setpriv", "util-linux"),
                                "--reuid=" + USER,
                                "--regid=" + USER,
                                "--clear-groups")
                        : List.of(),
                List.of(command));
    }

    private static String listing(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder, 2)) {
            return paths.sorted()
                    .map(path -> Scratch.unchecked(() -> path + " " + Files.getOwner(path) + " " + mode(path)))
                    .toList()
                    .toString();
        }
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
