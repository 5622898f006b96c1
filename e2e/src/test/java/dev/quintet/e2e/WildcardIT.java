package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Namespace;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lab on every address of a network namespace of its own. radclient ignores a reply from an address that it did not ask. */
class WildcardIT {
    private static final String SECRET = "wildcard-secret";
    private static final String CLIENTS = """
        quintet.radius.clients:
          four: {address: 198.51.100.0/24, secret: %1$s}
          six: {address: "2001:db8::/64", secret: %1$s}
        """.formatted(SECRET);

    private Namespace namespace;

    @ParameterizedTest(name = "{0}, without the native transport: {1}")
    @CsvSource(
            delimiter = '|',
            value = {"0.0.0.0 | false", "0.0.0.0,:: | false", "0.0.0.0,:: | true"})
    void aReplyLeavesFromTheAddressThatWasAsked(String addresses, boolean noNative) {
        boolean ipv6 = addresses.contains(":");
        Path data = Scratch.folder().resolve("data");
        try (Namespace made = new Namespace()) {
            namespace = made;
            add(1, ipv6);
            add(2, ipv6);
            try (Program lab = Program.start(
                    Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dio.netty.transport.noNative=" + noNative),
                    inside(Cli.COMMAND, "lab", "--quintet.radius.addresses=" + addresses),
                    List.of("--data", data, "--config", Scratch.file("clients.yaml", CLIENTS)))) {
                lab.awaitOutput("Quintet is ready");
                askBothPorts(2, ipv6);
                if (!noNative) {
                    askMoreAddressesThanThereAreSockets();
                }
                add(3, ipv6);
                askBothPorts(3, ipv6);
                askBothPorts(2, ipv6);
                disconnectComesFrom(3, data);

                // A socket that allows reuse must not be able to take the port.
                for (String address : List.of("0.0.0.0", "198.51.100.1", "198.51.100.3")) {
                    assertThat(Program.run(inside(
                                            Tools.require("socat", "socat"),
                                            "-T1",
                                            "-u",
                                            "UDP4-RECV:1812,reuseaddr,bind=" + address,
                                            "-"))
                                    .err())
                            .contains("Address already in use");
                }
            }
        }
    }

    private void add(int host, boolean ipv6) {
        namespace.ip("address", "add", "198.51.100." + host + "/32", "dev", "lo");
        if (ipv6) {
            namespace.ip("address", "add", "2001:db8::" + host + "/128", "dev", "lo", "nodad");
        }
    }

    /** The route back to the first address prefers that address as the source. */
    private void askBothPorts(int host, boolean ipv6) {
        for (int port : List.of(1812, 1813)) {
            askOnce("-4", "198.51.100." + host + ":" + port, "Packet-Src-IP-Address = 198.51.100.1");
            if (ipv6) {
                askOnce("-6", "[2001:db8::" + host + "]:" + port, "Packet-Src-IPv6-Address = 2001:db8::1");
            }
        }
    }

    /** The whole range of an address on the loopback interface is local. */
    private void askMoreAddressesThanThereAreSockets() {
        namespace.ip("address", "add", "198.18.0.1/20", "dev", "lo");
        String radclient = Tools.require("radclient", "freeradius-utils");
        // radclient opens a socket for each request, and aborts at 1,024.
        for (int block = 1; block <= 5; block++) {
            String network = "198.18." + block + ".";
            String source = "Message-Authenticator = 0x00, Packet-Src-IP-Address = 198.51.100.1";
            String requests = IntStream.rangeClosed(1, 220)
                    .mapToObj(host -> source + ", Packet-Dst-IP-Address = " + network + host + "\n\n")
                    .collect(Collectors.joining());
            Path file = Scratch.file("requests.txt", requests);
            List<String> command = inside(radclient, "-r", 1, "-t", 10, "-f", file, "198.18.0.1", "status", SECRET);
            assertThat(Program.run(command).expect(0).output()).contains("from " + network + "220:1812");
        }
    }

    private void askOnce(String family, String server, String source) {
        String radclient = Tools.require("radclient", "freeradius-utils");
        assertThat(Program.start(Map.of(), inside(radclient, family, "-r", 1, "-t", 10, server, "status", SECRET))
                        .type("Message-Authenticator = 0x00, " + source + "\n")
                        .finish()
                        .expect(0)
                        .output())
                .contains("from " + server);
    }

    /** socat hears only the address that the accounting was sent to. */
    private void disconnectComesFrom(int host, Path data) {
        String server = "198.51.100." + host;
        Program.start(Map.of(), inside(Tools.require("radclient", "freeradius-utils"), server, "acct", SECRET))
                .type(
                        "Acct-Status-Type = Start, Acct-Session-Id = \"the-session\", Packet-Src-IP-Address = 198.51.100.1\n")
                .finish()
                .expect(0);
        try (Program nas = Program.start(
                                Map.of(),
                                inside(
                                        Tools.require("socat", "socat"),
                                        "-d",
                                        "-d",
                                        "-u",
                                        "UDP4-RECV:3799,range=" + server + "/32",
                                        "-"))
                        .awaitOutput("starting data transfer");
                Program command =
                        Program.start(Map.of(), inside(Cli.COMMAND, "sessions", "disconnect", 1, "--data", data))) {
            nas.awaitOutput("the-session");
            assertThat(command.finish().expect(3).err()).contains("stayed silent on its CoA port 3799");
        }
    }

    private List<String> inside(Object... command) {
        return namespace.inside(command);
    }
}
