package dev.quintet.e2e.rig;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The built archive, unpacked outside the checkout. */
public final class Cli {
    public static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
    public static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";
    public static final String SECRET = "testing123";
    /** Archiving the classes takes over a minute of CPU, and two forks do it at once. */
    private static final Duration PREPARATION = Duration.ofMinutes(4);

    public static final Path COMMAND = unpack();

    /** Services here live for seconds, and start sooner without the optimising compiler. */
    private static final Map<String, String> QUICK = Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    private Cli() {}

    public static Program.Result run(Object... arguments) {
        return start(Map.of(), arguments).finish();
    }

    public static Program start(Map<String, String> environment, Object... arguments) {
        Map<String, String> all = new HashMap<>(QUICK);
        all.putAll(environment);
        return Program.start(all, COMMAND, List.of(arguments));
    }

    /** The flags for a subscriber with the lab's key. */
    public static List<String> keys(String imsi) {
        return List.of("--imsi", imsi, "--k", K, "--opc", OPC);
    }

    public static Path card(String imsi, Object... flags) {
        Path file = Scratch.folder().resolve("test.card");
        run("card", "create", file, keys(imsi), List.of(flags)).expect(0);
        return file;
    }

    /** Runs the peer, expects success, and returns its report on each authentication. */
    public static List<JsonNode> authenticate(String server, String method, Object... flags) {
        return run("peer", "--json", "--server", server, "--secret", SECRET, "--method", method, List.of(flags))
                .expect(0)
                .json()
                .path("items")
                .valueStream()
                .toList();
    }

    /** Such as "full 0", "full 2" or "fast 4": the kind, and the digit that says which identity was shown. */
    public static List<String> kinds(List<JsonNode> reports) {
        return reports.stream()
                .map(report -> report.path("kind").asString() + " "
                        + report.path("identity").asString().charAt(0))
                .toList();
    }

    private static Path unpack() {
        Path home = Scratch.folder();
        Program.run("tar", "-xzf", System.getProperty("archive"), "-C", home, "--strip-components=1")
                .expect(0);
        // Archiving pays off only over the whole suite, and -Dquick is for single tests.
        if (System.getProperty("quick") == null) {
            Program.start(Map.of(), home.resolve("bin/prepare"))
                    .finish(PREPARATION)
                    .expect(0);
        }
        return home.resolve("bin/quintet");
    }
}
