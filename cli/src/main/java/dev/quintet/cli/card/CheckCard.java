package dev.quintet.cli.card;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.CredentialOptions;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.peer.terminal.KeyCheck;
import dev.quintet.peer.terminal.SimTerminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = {
            "Say whether K with OP or OPc is a card's, or whether the other reading would be.",
            "It reads a USIM's SQN without advancing it."
        },
        footer = {
            "  quintet card check --reader 0 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
final class CheckCard extends BaseCommand {
    @Option(
            names = "--card",
            paramLabel = "FILE",
            description = "A card from 'quintet card create', in place of --reader.")
    private @Nullable Path file;

    @Mixin
    private final TerminalOptions terminal = new TerminalOptions();

    @Mixin
    private final DialectOption via = new DialectOption();

    @Mixin
    private final CredentialOptions keys = new CredentialOptions();

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Override
    protected Exit run() throws IOException {
        Dialect dialect = via.value();
        Map<CredentialField, String> given = keys.given();
        Credentials credentials = parse(given);
        if (credentials.wlan().isPresent()) {
            throw Exit.BAD_INPUT.because("The WLAN key cannot be checked this way. Use 'quintet peer --via uicc-eap'.");
        }
        CredentialField reading = given.containsKey(CredentialField.OP) ? CredentialField.OP : CredentialField.OPC;
        CredentialField other = reading == CredentialField.OP ? CredentialField.OPC : CredentialField.OP;
        try (InsertedCard card = terminal.insert(file)) {
            SimTerminal sim = SimTerminal.open(card.channel(), dialect, terminal.pin());
            KeyCheck check = check(sim, dialect, credentials);
            if (check.matches() || !given.containsKey(reading)) {
                return report(sim.imsi(), check, Optional.empty());
            }
            Map<CredentialField, String> swapped = new EnumMap<>(given);
            swapped.put(other, swapped.remove(reading));
            KeyCheck second = check(sim, dialect, parse(swapped));
            return report(sim.imsi(), second, second.matches() ? Optional.of(other) : Optional.empty());
        }
    }

    private static Credentials parse(Map<CredentialField, String> fields) {
        return Credentials.parse(fields, CredentialField::flag)
                .orThrow(problem -> Exit.BAD_INPUT.because(problem + "."));
    }

    private static KeyCheck check(SimTerminal sim, Dialect dialect, Credentials credentials) {
        Randomness randomness = Randomness.secure();
        return dialect == Dialect.UICC && credentials.aka().isPresent()
                ? KeyCheck.aka(sim, credentials.aka().get(), Rand.fresh(randomness))
                : KeyCheck.gsm(sim, credentials.triplets(1, randomness).get(0));
    }

    /**
     * {@code misread} is present if the keys match only with OP taken as OPc or the reverse, and says which the value
     * is.
     */
    private Exit report(Imsi imsi, KeyCheck check, Optional<CredentialField> misread) {
        boolean matches = check.matches() && misread.isEmpty();
        if (json) {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("imsi", imsi.digits());
            fields.put("matches", matches);
            misread.ifPresent(field -> fields.put("matchesAs", field.key()));
            check.sqn().ifPresent(sqn -> fields.put("sqn", sqn.toString()));
            Json.print(out(), fields);
        } else {
            out().println("The keys " + (matches ? "match" : "do not match") + " the card of " + imsi + ".");
            misread.ifPresent(field -> out().println("They would if the value were read as "
                    + (field == CredentialField.OP ? "OP" : "OPc") + ": give it with " + field.flag() + "."));
            check.sqn().ifPresent(sqn -> out().println("The card's SQN is " + sqn + "."));
        }
        return matches ? Exit.OK : Exit.FAILED;
    }
}
