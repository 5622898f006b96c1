package dev.quintet.e2e.rig;

import java.util.List;
import java.util.Map;

/** A network namespace of the test's own, whose loopback interface is up. */
public final class Namespace implements AutoCloseable {
    private final Program holder;

    public Namespace() {
        String unshare = Tools.require("unshare", "util-linux");
        Tools.need(Program.run(unshare, "-rn", "true").exit() == 0, "user namespaces are not allowed here");
        holder = Program.start(Map.of(), unshare, "-rn", "sh", "-c", "echo made; exec sleep 600")
                .awaitOutput("made");
        ip("link", "set", "lo", "up");
    }

    public void ip(Object... arguments) {
        Program.run(inside(Tools.require("ip", "iproute2"), List.of(arguments))).expect(0);
    }

    /** The command line that runs a command in it. */
    public List<String> inside(Object... command) {
        return Program.flatten(
                Tools.require("nsenter", "util-linux"),
                List.of("--target", holder.handle().pid(), "--user", "--net", "--preserve-credentials"),
                List.of(command));
    }

    @Override
    public void close() {
        holder.close();
    }
}
