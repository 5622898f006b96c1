package dev.quintet.cli.card;

import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.cli.common.Converters;
import dev.quintet.core.bytes.Octets;
import picocli.CommandLine.Option;

/** The flag for WLAN-SIM's AID, which its specification leaves unassigned. */
public final class WlanSimAid {
    @Option(names = "--wlan-sim-aid", paramLabel = "HEX", description = "Default: ${DEFAULT-VALUE}.")
    private String hex = WlanSimCodings.DEFAULT_AID;

    public Octets value() {
        return Converters.valid("--wlan-sim-aid", WlanSimCodings.parseAid(hex));
    }
}
