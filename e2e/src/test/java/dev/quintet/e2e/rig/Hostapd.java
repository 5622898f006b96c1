package dev.quintet.e2e.rig;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** hostapd as a RADIUS server, with its vectors from an HLR's gateway socket. */
public final class Hostapd implements AutoCloseable {
    private static final String USERS = """
            "0"* AKA
            "1"* SIM
            "2"* AKA
            "3"* SIM
            "4"* AKA
            "5"* SIM
            "6"* AKA'
            "7"* AKA'
            "8"* AKA'
            * AKA',AKA,SIM
            """;

    private final int port = Scratch.port();
    private final Program daemon;

    public Hostapd(Service hlr, String... moreSettings) {
        this(List.of(), hlr, moreSettings);
    }

    /** {@code launcher} goes before its command line, as that of a {@link Namespace} does. */
    public Hostapd(List<String> launcher, Service hlr, String... moreSettings) {
        Path settings = Scratch.file(
                "hostapd.conf",
                String.join(
                        "\n",
                        "driver=none",
                        "interface=quintet0",
                        "eap_server=1",
                        "eap_user_file=" + Scratch.file("users", USERS),
                        "eap_sim_db=unix:" + hlr.gateway,
                        "radius_server_clients=" + Scratch.file("clients", "127.0.0.1/32 " + Cli.SECRET + "\n"),
                        "radius_server_auth_port=" + port,
                        String.join("\n", moreSettings),
                        ""));
        daemon = Program.start(Map.of(), launcher, Tools.require("hostapd", "hostapd"), settings)
                .awaitOutput("AP-ENABLED");
    }

    public String radius() {
        return "127.0.0.1:" + port;
    }

    @Override
    public void close() {
        daemon.close();
    }
}
