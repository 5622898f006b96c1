package dev.quintet.e2e.rig;

import dev.quintet.core.eap.EapMethod;
import java.nio.file.Path;

/** wpa_supplicant's test peer, reading the card in a {@link Pcscd}. */
public final class EapolTest {
    private EapolTest() {}

    /** {@code network} holds further lines of the network block. */
    public static Program.Result run(Pcscd pcscd, int radiusPort, EapMethod method, int reauths, String... network) {
        String name = method.title().substring("EAP-".length());
        Path settings = Scratch.file(
                "eapol.conf",
                "network={\nkey_mgmt=WPA-EAP\neap=" + name + "\npcsc=\"\"\n" + String.join("\n", network) + "\n}\n");
        return Program.start(
                        pcscd.environment(),
                        Tools.require("eapol_test", "eapoltest"),
                        "-c",
                        settings,
                        "-a",
                        "127.0.0.1",
                        "-p",
                        radiusPort,
                        "-s",
                        Cli.SECRET,
                        "-r",
                        reauths,
                        "-t",
                        30)
                .finish();
    }
}
