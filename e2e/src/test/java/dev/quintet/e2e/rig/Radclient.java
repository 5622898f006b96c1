package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;

/** FreeRADIUS's client. */
public final class Radclient {
    private Radclient() {}

    /** Sends one request of a kind such as {@code acct}, and returns what was printed of the reply. */
    public static String send(int port, String kind, String attributes) {
        String out = Program.start(
                        Map.of(),
                        Tools.require("radclient", "freeradius-utils"),
                        "-x",
                        "-t",
                        10,
                        "127.0.0.1:" + port,
                        kind,
                        Cli.SECRET)
                .type(attributes + "\n")
                .finish()
                .output();
        assertThat(out).contains("Received ");
        return out.substring(out.indexOf("Received "));
    }
}
