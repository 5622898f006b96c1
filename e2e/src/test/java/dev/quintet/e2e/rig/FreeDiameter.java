package dev.quintet.e2e.rig;

import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** freeDiameterd as a relay in front of one HSS. It takes any server of the default realm, over TLS on {@link #tlsPort}. */
public final class FreeDiameter implements AutoCloseable {
    public static final String HSS = "hss.quintet.test";
    private static final String NAME = "relay.test";

    public final int tlsPort = Scratch.port();
    private final Program daemon;

    /** Returns once its link to the HSS is open. */
    public FreeDiameter(Certificates certificates, int hssPort, boolean tlsToHss) {
        String program = Tools.require("freeDiameterd", "freediameterd");
        Tools.need(
                Files.exists(Path.of("/usr/lib/freeDiameter/acl_wl.fdx")), "freediameter-extensions is not installed");
        // It ignores a loopback ListenOn and binds the wildcard, so its only port is the one that needs a certificate.
        Tools.need(
                Scratch.unchecked(() -> NetworkInterface.networkInterfaces()
                        .flatMap(NetworkInterface::inetAddresses)
                        .anyMatch(address -> address instanceof Inet4Address && !address.isLoopbackAddress())),
                "freeDiameterd does not start on a machine with only a loopback address");
        Certificates.Holder own = certificates.issue(NAME);
        Path settings = Scratch.file("relay.conf", """
                Identity = "%s";
                Realm = "test";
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
                        tlsPort,
                        own.certificate(),
                        own.key(),
                        own.trusted(),
                        Scratch.file("allowed.conf", "*.aaa.quintet.test\n"),
                        HSS,
                        hssPort,
                        tlsToHss ? "" : "No_TLS;"));
        daemon = Program.start(Map.of(), program, "-c", settings).awaitOutput("-> 'STATE_OPEN'\t'" + HSS + "'");
    }

    /** Its own orderly stop takes many seconds. */
    @Override
    public void close() {
        daemon.kill();
    }
}
