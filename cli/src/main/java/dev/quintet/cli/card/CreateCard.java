package dev.quintet.cli.card;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.EapEdition;
import dev.quintet.card.apdu.ImsiPolicy;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.CardFile;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.WlanProfile;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.MncLengthOption;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "create",
        description = "Write a software card to a file, which keeps its SQN and identities between runs.",
        footer = {
            "  quintet card create my.card --imsi 001010000000001 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
final class CreateCard extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "Where to write the card.")
    private Path file = Path.of("");

    @Mixin
    private final SubscriberOptions subscriber = new SubscriberOptions();

    @Option(
            names = "--pin",
            paramLabel = "PIN",
            converter = Converters.Pin.class,
            description = "Enable this PIN. Default: " + CardProfile.DEFAULT_PIN + ", disabled.")
    private @Nullable Secret pin;

    @Option(names = "--puk", paramLabel = "PUK", description = "Default: ${DEFAULT-VALUE}.")
    private String puk = CardProfile.DEFAULT_PUK;

    @Option(
            names = "--adm",
            paramLabel = "CODE",
            description = "The issuer's code, 8 digits. Default: ${DEFAULT-VALUE}.")
    private String adm = CardProfile.DEFAULT_ADM;

    @Option(names = "--iccid", paramLabel = "DIGITS", description = "Default: made from the IMSI.")
    private @Nullable String iccid;

    @Mixin
    private final MncLengthOption mncLength = new MncLengthOption();

    @Option(
            names = "--ind-bits",
            paramLabel = "N",
            description = "The length of IND in SQN. Default: ${DEFAULT-VALUE}.")
    private int indBits = Sqn.DEFAULT_IND_BITS;

    @Option(
            names = "--imsi-policy",
            paramLabel = "P",
            description =
                    "liberal, or conservative: the WLAN applications withhold the IMSI while they have a pseudonym. Default: ${DEFAULT-VALUE}.")
    private String policy = WlanProfile.DEFAULT.policy().id();

    @Option(
            names = "--eap-edition",
            paramLabel = "E",
            description = "The codings of TS 102 310: draft or published. Default: ${DEFAULT-VALUE}.")
    private String edition = WlanProfile.DEFAULT.edition().id();

    @Mixin
    private final WlanSimAid aid = new WlanSimAid();

    @Option(
            names = "--web-form",
            paramLabel = "TEXT",
            description = "A web-form string of WLAN-SIM. Give it twice for both.")
    private List<String> webForm = new ArrayList<>();

    @Option(names = "--force", description = "Replace the file if it exists, and keep it as FILE.bak.")
    private boolean force;

    @Override
    protected Exit run() {
        Imsi imsi = subscriber.imsi();
        CardProfile profile = new CardProfile(
                imsi,
                subscriber.credentials(),
                subscriber.sqn(),
                Converters.within("--ind-bits", indBits, 0, Sqn.MAX_IND_BITS),
                mncLength.value().orElse(subscriber.imsi().usualMncLength()),
                iccid == null ? CardProfile.iccidFor(imsi) : Converters.valid("--iccid", CardProfile.parseIccid(iccid)),
                Optional.ofNullable(pin),
                Converters.valid("--puk", Codings.parsePuk(puk)),
                Converters.valid("--adm", Codings.parsePuk(adm)),
                wlan());
        try {
            if (force) {
                OutputFile.of("FILE", file).keepAndReplace(err(), () -> CardFile.create(file, profile, true));
            } else {
                CardFile.create(file, profile, false);
            }
        } catch (FileAlreadyExistsException e) {
            throw Exit.BAD_INPUT.because(file + " exists. Use --force to replace it.");
        } catch (NoSuchFileException e) {
            throw Exit.BAD_INPUT.because("Cannot write " + file + ": its folder does not exist.");
        } catch (IOException e) {
            throw Exit.BAD_INPUT.because("Cannot write the card file " + Failures.reason(e) + ".");
        }
        out().println("Wrote the card of " + imsi + " to " + file + ".");
        return Exit.OK;
    }

    private WlanProfile wlan() {
        if (webForm.size() > WlanSimCodings.WEB_FORM_STRINGS) {
            throw Exit.BAD_INPUT.because("A card has two web-form strings, so give --web-form twice at most.");
        }
        return new WlanProfile(
                aid.value(),
                webForm.stream()
                        .map(text -> Converters.valid("--web-form", WlanSimCodings.parseWebForm(text)))
                        .toList(),
                Converters.valid("--eap-edition", EapEdition.parse(edition)),
                Converters.valid("--imsi-policy", ImsiPolicy.parse(policy)));
    }
}
