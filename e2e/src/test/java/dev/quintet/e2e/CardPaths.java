package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.peer.PeerCommand;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.e2e.rig.Program;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;

/** Runs the peer command inside the calling process, for every application of a card and every method of each. */
final class CardPaths {
    static final List<String> ALL = List.of(
            "usim sim",
            "usim aka",
            "usim aka-prime",
            "sim sim",
            "wlan-sim sim",
            "uicc-eap sim",
            "uicc-eap aka",
            "uicc-eap aka-prime");

    private CardPaths() {}

    /** The server, a folder, then flags. libpcsclite takes its socket from the environment, hence a process. */
    public static void main(String[] arguments) {
        for (String path : ALL) {
            List<String> identities = path.matches("u?sim .*")
                    ? List.of("--identities", Path.of(arguments[1], path).toString())
                    : List.of();
            fullFastAndByPseudonym(
                    arguments[0], path, identities, List.of(arguments).subList(2, arguments.length));
        }
        System.out.println(ALL.size() + " paths passed");
    }

    static void fullFastAndByPseudonym(String server, String path, Object... flags) {
        EapMethod method = EapMethod.parse(path.split(" ", 2)[1]).orThrow(IllegalStateException::new);
        String fast = "fast " + method.prefix(IdentityKind.REAUTH);
        assertThat(kinds(peer(server, path, List.of(flags), "--reauth", 1)))
                .as(path)
                .containsExactly("full " + method.prefix(IdentityKind.PERMANENT), fast);
        assertThat(kinds(peer(server, path, List.of(flags)))).as(path).containsExactly(fast);
        assertThat(kinds(peer(server, path, List.of(flags), "--full", "--reauth", 1)))
                .as(path)
                .containsExactly("full " + method.prefix(IdentityKind.PSEUDONYM), fast);
    }

    static Program.Result peer(String server, String path, Object... flags) {
        String[] parts = path.split(" ", 2);
        return run(
                new PeerCommand(),
                "--json",
                "--server",
                server,
                "--via",
                parts[0],
                "--method",
                parts[1],
                List.of(flags));
    }

    static Program.Result run(Object command, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Converters.register(new CommandLine(command))
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .setExecutionExceptionHandler((exception, line, parsed) -> {
                    CommandFailure failure = CommandFailure.from(exception);
                    line.getErr().println(failure.getMessage());
                    return failure.exit().code();
                })
                .execute(Program.flatten(arguments).toArray(String[]::new));
        return new Program.Result(exit, out.toString(), err.toString());
    }

    private static List<String> kinds(Program.Result result) {
        return result.expect(0)
                .json()
                .path("items")
                .valueStream()
                .map(report -> report.path("kind").asString() + " "
                        + report.path("identity").asString().charAt(0))
                .toList();
    }
}
