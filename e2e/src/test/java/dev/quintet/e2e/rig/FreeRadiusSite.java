package dev.quintet.e2e.rig;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** FreeRADIUS 3 in a part other than an EAP server: a proxy, or the side of a NAS that takes Disconnect and CoA. */
public final class FreeRadiusSite implements AutoCloseable {
    private static final String COMMON = """
        prefix = /usr
        localstatedir = %1$s
        logdir = %1$s
        run_dir = %1$s
        libdir = /usr/lib/freeradius
        modules {
            always ok {
                rcode = ok
            }
            always reject {
                rcode = reject
            }
        }
        """;
    private static final String CLIENT =
            "client %1$s {\nipaddr = 127.0.0.1\nsecret = %1$s\nrequire_message_authenticator = yes\n}\n";

    private final Program daemon;

    private FreeRadiusSite(String secret, String settings) {
        Path folder = Scratch.folder();
        Scratch.unchecked(() -> Files.writeString(
                folder.resolve("radiusd.conf"), COMMON.formatted(folder) + CLIENT.formatted(secret) + settings));
        daemon = Program.start(Map.of(), Tools.require("freeradius", "freeradius"), "-X", "-d", folder)
                .awaitOutput("Ready to process requests");
    }

    public static FreeRadiusSite proxy(int port, int homePort) {
        return new FreeRadiusSite(Cli.SECRET, """
            proxy_requests = yes
            home_server quintet {
                type = auth
                ipaddr = 127.0.0.1
                port = %d
                secret = %s
            }
            home_server_pool quintet {
                home_server = quintet
            }
            realm quintet {
                auth_pool = quintet
                nostrip
            }
            listen {
                type = proxy
                ipaddr = 127.0.0.1
                port = 0
            }
            server proxy {
                listen {
                    type = auth
                    ipaddr = 127.0.0.1
                    port = %d
                }
                authorize {
                    update control {
                        &Proxy-To-Realm := "quintet"
                    }
                }
            }
            """.formatted(homePort, Cli.SECRET, port));
    }

    /** It knows the one session with that Acct-Session-Id. */
    public static FreeRadiusSite nas(int port, String secret, String sessionId) {
        return new FreeRadiusSite(secret, """
            proxy_requests = no
            server nas {
                listen {
                    type = coa
                    ipaddr = 127.0.0.1
                    port = %d
                }
                recv-coa {
                    if (&Acct-Session-Id == "%s") {
                        ok
                    }
                    else {
                        update reply {
                            &Error-Cause := Session-Context-Not-Found
                        }
                        reject
                    }
                }
            }
            """.formatted(port, sessionId));
    }

    public Program program() {
        return daemon;
    }

    @Override
    public void close() {
        daemon.close();
    }
}
