package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.peer.qmi.modem.QmiTarget;
import dev.quintet.wire.diameter.DiameterTarget;
import dev.quintet.wire.gsup.GsupTarget;
import dev.quintet.wire.radius.DictionaryTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Jazzer's way in, for {@code fuzz/run}. */
public final class Fuzzer {
    static final Map<String, Supplier<Target>> TARGETS = Map.ofEntries(
            Map.entry("radius", RadiusTarget::new),
            Map.entry("dictionary", DictionaryTarget::new),
            Map.entry("eap", EapTarget::new),
            Map.entry("gsup", GsupTarget::new),
            Map.entry("diameter", DiameterTarget::new),
            Map.entry("apdu", ApduTarget::new),
            Map.entry("qmi", QmiTarget::new),
            Map.entry("key-files", KeyFileTarget::new),
            Map.entry("server", ServerTarget::new),
            Map.entry("capture", CaptureTarget::new),
            Map.entry("packets", PacketsTarget::new));

    private static Target target;

    private Fuzzer() {}

    /** Takes a target's name, and the folder for its seeds. */
    public static void main(String[] args) throws IOException {
        List<Octets> seeds = TARGETS.get(args[0]).get().seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(args[1], "seed-" + i), seeds.get(i).toArray());
        }
    }

    public static void fuzzerInitialize(String[] args) {
        target = TARGETS.get(args[0]).get();
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.check(Octets.copyOf(input));
    }
}
