package dev.quintet.cli.modem;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.AkaVersion;
import dev.quintet.peer.qmi.host.AuthClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "aka",
        description = "Run HTTP Digest AKAv1 or AKAv2 on a modem's card, and print the digest and the keys.",
        footer = {
            "  quintet modem aka --modem 127.0.0.1:7007 --v2 \\",
            "    --rand 23553cbe9637a89d218ae64dae47bf35 --autn 55f328b43577b9b94a9ffac354dfafb3"
        })
final class RunAka extends ModemQuery {
    @Option(names = "--rand", paramLabel = "HEX", required = true, description = "RAND, 32 hex digits.")
    private String randHex = "";

    @Option(names = "--autn", paramLabel = "HEX", required = true, description = "AUTN, 32 hex digits.")
    private String autnHex = "";

    @Option(names = "--v2", description = "Run AKAv2 (RFC 4169), not AKAv1 (RFC 3310).")
    private boolean v2;

    @Override
    protected Exit run() throws IOException {
        Rand rand = new Rand(Converters.valid("--rand", Octets.parseHex(randHex, Rand.SIZE)));
        Autn autn = new Autn(Converters.valid("--autn", Octets.parseHex(autnHex, Autn.SIZE)));
        try (AuthClient client = connect()) {
            AkaResult result = client.runAka(v2 ? AkaVersion.V2 : AkaVersion.V1, rand, autn);
            return switch (result.status()) {
                case SUCCESS -> succeeded(result);
                case SYNC_FAILURE ->
                    failed("sync-failure", "The card does not accept the SQN in AUTN: it is used, or too far ahead.");
                case FAILURE -> failed("failure", "The card refused AUTN. Check RAND, K and OPc.");
            };
        }
    }

    private Exit succeeded(AkaResult result) {
        String digest = v2
                ? result.digest().reveal().printable()
                : result.digest().reveal().hex();
        String data = result.data().reveal().hex();
        report(
                new TreeMap<>(Map.of("result", "success", "digest", digest, "data", data)),
                List.of("digest  " + digest, "data    " + data));
        return Exit.OK;
    }

    private Exit failed(String result, String explanation) {
        report(
                new TreeMap<>(Map.of("result", result, "explanation", explanation)),
                List.of("Failed (" + result + "): " + explanation));
        return Exit.FAILED;
    }
}
