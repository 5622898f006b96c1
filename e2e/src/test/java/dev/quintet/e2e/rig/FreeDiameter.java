package dev.quintet.e2e.rig;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * freeDiameterd as a relay in front of one HSS. It takes any server of the default realm, over TLS on {@link #tlsPort}.
 * It will not listen on loopback, so it runs in a network namespace of its own. Its two links reach this machine's
 * loopback through Unix sockets.
 */
public final class FreeDiameter implements AutoCloseable {
    public static final String HSS = "hss.quintet.test";
    private static final String NAME = "relay.test";

    /** Exists only inside the namespace. */
    private static final String OWN_ADDRESS = "192.0.2.1";

    public final int tlsPort = Scratch.port();
    private final Deque<Program> running = new ArrayDeque<>();
    private final String socat = Tools.require("socat", "socat");

    /** Returns once its link to the HSS is open. */
    public FreeDiameter(Certificates certificates, int hssPort, boolean tlsToHss) {
        String program = Tools.require("freeDiameterd", "freediameterd");
        Tools.need(
                Files.exists(Path.of("/usr/lib/freeDiameter/acl_wl.fdx")), "freediameter-extensions is not installed");
        String nsenter = Tools.require("nsenter", "util-linux");
        List<String> newNamespace = List.of(
                Tools.require("unshare", "util-linux"),
                "-rn",
                "sh",
                "-c",
                "$0 link set lo up && $0 address add " + OWN_ADDRESS + "/32 dev lo && exec \"$@\"",
                Tools.require("ip", "iproute2"));
        Tools.need(Program.run(newNamespace, "true").exit() == 0, "network namespaces are not allowed here");

        Path toHss = Scratch.folder().resolve("hss");
        Path toRelay = Scratch.folder().resolve("relay");
        long holder = forward(newNamespace, listenOn(hssPort), "UNIX-CONNECT:" + toHss)
                .handle()
                .pid();
        List<Object> inside = List.of(nsenter, "--target", holder, "--user", "--net", "--preserve-credentials");
        forward(List.of(), "UNIX-LISTEN:" + toHss, connectTo("127.0.0.1", hssPort));
        forward(List.of(), listenOn(tlsPort), "UNIX-CONNECT:" + toRelay);
        forward(inside, "UNIX-LISTEN:" + toRelay, connectTo(OWN_ADDRESS, tlsPort));
        Certificates.Holder own = certificates.issue(NAME);
        Path settings = Scratch.file("relay.conf", """
                Identity = "%s";
                Realm = "test";
                ListenOn = "%s";
                Port = 0;
                SecPort = %d;
                No_SCTP;
                No_IPv6;
                TLS_Cred = "%s", "%s";
                TLS_CA = "%s";
                LoadExtension = "acl_wl.fdx" : "%s";
                ConnectPeer = "%s" { ConnectTo = "127.0.0.1"; Port = %d; %s };
                """.formatted(
                        NAME,
                        OWN_ADDRESS,
                        tlsPort,
                        own.certificate(),
                        own.key(),
                        own.trusted(),
                        Scratch.file("allowed.conf", "*.aaa.quintet.test\n"),
                        HSS,
                        hssPort,
                        tlsToHss ? "" : "No_TLS;"));
        start(inside, program, "-c", settings).awaitOutput("-> 'STATE_OPEN'\t'" + HSS + "'");
    }

    /** Its own orderly stop takes many seconds. */
    @Override
    public void close() {
        running.forEach(Program::kill);
    }

    private Program forward(List<?> where, String from, String to) {
        return start(where, socat, "-d", "-d", from + ",fork", to).awaitOutput("listening on");
    }

    private Program start(Object... command) {
        Program started = Program.start(Map.of(), command);
        running.push(started);
        return started;
    }

    private static String listenOn(int port) {
        return "TCP4-LISTEN:" + port + ",bind=127.0.0.1,reuseaddr,nodelay";
    }

    private static String connectTo(String address, int port) {
        return "TCP4:" + address + ":" + port + ",nodelay";
    }
}
