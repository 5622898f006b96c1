package dev.quintet.cli.peer;

import static java.util.Objects.requireNonNull;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.modem.ModemOptions;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.AttributeDictionary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Authenticates, as a device behind an access point does. */
@Command(
        name = "peer",
        description = {
            "Authenticate against a RADIUS server, and show the exchange.",
            "It succeeds only if the MS-MPPE keys equal the peer's own MSK."
        },
        footer = {
            "  quintet peer --method aka --reauth 1 --imsi 001010000000001 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
public final class PeerCommand extends BaseCommand {
    static final String CARD_FLAGS = "card";
    static final String POLICY_FLAGS = "policy";

    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private final ServerOptions server = new ServerOptions();

    @Mixin
    private final NasOptions port = new NasOptions();

    @Mixin
    private final OnlineOptions online = new OnlineOptions();

    @Mixin(name = CARD_FLAGS)
    private final CardOptions card = new CardOptions();

    @Mixin
    private final ModemOptions modem = new ModemOptions();

    @Mixin(name = POLICY_FLAGS)
    private final PolicyOptions policy = new PolicyOptions();

    @Option(names = "--reauth", paramLabel = "N", description = "Follow it with N fast re-authentications.")
    private int reauth;

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Override
    protected Exit run() throws IOException {
        Converters.within("--reauth", reauth, 0, 0xffff);
        if (reauth > 0) {
            policy.requireReauth("--reauth");
        }
        Randomness randomness = Randomness.secure();
        boolean stays = online.isWanted();
        AttributeDictionary dictionary = port.loadDictionary();
        dictionary.warnings().forEach(err()::println);
        try (RadiusTransport transport = port.connect(server, randomness);
                Device device = modem.isAnyGiven()
                        ? ModemDevice.open(modem, policy, requireNonNull(command), server.timeout())
                        : card.open(policy, randomness)) {
            Nas nas = port.nas(transport, dictionary);
            List<Authentication> last = new ArrayList<>();
            Exit exit = authenticate(nas, device.supplicants(), dictionary, last);
            if (stays && exit == Exit.OK) {
                online.stay(server, transport, nas, last.get(0), dictionary, json ? err()::println : out()::println);
            }
            return exit;
        }
    }

    private Exit authenticate(
            Nas nas, Supplier<Supplicant> supplicants, AttributeDictionary dictionary, List<Authentication> last) {
        List<Map<String, Object>> items = new ArrayList<>();
        Exit exit = Exit.OK;
        for (int run = 0; run <= reauth && exit == Exit.OK; run++) {
            Authentication authentication = nas.authenticate(supplicants.get());
            if (json) {
                items.add(Report.json(authentication, dictionary));
            } else {
                out().print(run == 0 ? "" : System.lineSeparator());
                Report.print(out(), authentication, dictionary);
            }
            exit = judge(authentication, run > 0);
            last.clear();
            last.add(authentication);
        }
        if (json) {
            Json.print(out(), Map.of("items", items));
        }
        return exit;
    }

    private Exit judge(Authentication authentication, boolean mustBeFast) {
        if (authentication.verdict() instanceof Verdict.Unanswered unanswered) {
            err().println(unanswered.explanation());
            return Exit.NO_ANSWER;
        }
        if (authentication.isAccepted() && mustBeFast && !authentication.isFast()) {
            err().println("--reauth asked for a fast re-authentication, and the server ran a full one.");
            return Exit.FAILED;
        }
        return authentication.isAccepted() ? Exit.OK : Exit.FAILED;
    }
}
