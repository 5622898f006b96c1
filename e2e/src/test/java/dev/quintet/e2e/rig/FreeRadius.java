package dev.quintet.e2e.rig;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;

/** FreeRADIUS 3 on a configuration of its own. It runs EAP-SIM for one subscriber, from fresh Milenage triplets. */
public final class FreeRadius implements AutoCloseable {
    private static final String SETTINGS = """
            prefix = /usr
            localstatedir = $ENV{FOLDER}
            logdir = $ENV{FOLDER}
            run_dir = $ENV{FOLDER}
            libdir = /usr/lib/freeradius
            proxy_requests = no
            security {
                reject_delay = 0
                status_server = yes
            }
            client loopback {
                ipaddr = 127.0.0.1
                secret = $ENV{SECRET}
            }
            modules {
                eap {
                    default_eap_type = sim
                    max_sessions = 4096
                    sim {
                    }
                }
                exec triplets {
                    wait = yes
                    program = "/bin/sh $ENV{TRIPLETS}"
                    output_pairs = config
                }
            }
            server sim {
                listen {
                    type = auth
                    ipaddr = 127.0.0.1
                    port = $ENV{PORT}
                }
                authorize {
                    if (&User-Name && &User-Name == "$ENV{IDENTITY}" && !&State) {
                        triplets
                    }
                    eap
                }
                authenticate {
                    eap
                }
                post-auth {
                    Post-Auth-Type REJECT {
                        eap
                    }
                }
            }
            """;

    private static final String TRIPLETS = """
            PATH=/usr/bin:/bin
            for n in 1 2 3; do
                %s -3 -a milenage -k %s -o %s | awk -v n=$n '
                    /^RAND:/ { print "EAP-Sim-Rand" n " := 0x" $2 "," }
                    /^SRES:/ { print "EAP-Sim-SRES" n " := 0x" $2 "," }
                    /^Kc:/ { print "EAP-Sim-KC" n " := 0x" $2 "," }'
            done
            """;

    private final int port = Scratch.port();
    private final Program daemon;

    public FreeRadius(String identity) {
        Path folder = requireNonNull(Scratch.file("radiusd.conf", SETTINGS).getParent());
        Path triplets = Scratch.file(
                "triplets", TRIPLETS.formatted(Tools.require("osmo-auc-gen", "libosmocore-utils"), Cli.K, Cli.OPC));
        daemon = Program.start(
                        Map.of(
                                "FOLDER",
                                folder.toString(),
                                "PORT",
                                Integer.toString(port),
                                "SECRET",
                                Cli.SECRET,
                                "IDENTITY",
                                identity,
                                "TRIPLETS",
                                triplets.toString()),
                        Tools.require("freeradius", "freeradius"),
                        "-f",
                        "-l",
                        "stdout",
                        "-d",
                        folder)
                .awaitOutput("Ready to process requests");
    }

    public String radius() {
        return "127.0.0.1:" + port;
    }

    @Override
    public void close() {
        daemon.close();
    }
}
