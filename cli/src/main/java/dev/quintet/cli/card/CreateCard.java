package dev.quintet.cli.card;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.storage.CardFile;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Leaf;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.service.startup.Failures;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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
final class CreateCard extends Leaf {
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

    @Option(names = "--iccid", paramLabel = "DIGITS", description = "Default: made from the IMSI.")
    private @Nullable String iccid;

    @Option(names = "--mnc-length", paramLabel = "N", description = "2 or 3. Default: ${DEFAULT-VALUE}.")
    private int mncLength = 2;

    @Option(
            names = "--ind-bits",
            paramLabel = "N",
            description = "The length of IND in SQN. Default: ${DEFAULT-VALUE}.")
    private int indBits = Sqn.DEFAULT_IND_BITS;

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    @Override
    protected Exit run() {
        Imsi imsi = subscriber.imsi();
        CardProfile profile = new CardProfile(
                imsi,
                subscriber.keys(),
                subscriber.sqn(),
                Converters.within("--ind-bits", indBits, 0, Sqn.MAX_IND_BITS),
                Converters.within("--mnc-length", mncLength, 2, 3),
                iccid == null ? CardProfile.iccidFor(imsi) : Converters.valid("--iccid", CardProfile.parseIccid(iccid)),
                Optional.ofNullable(pin),
                Converters.valid("--puk", Codings.parsePuk(puk)));
        try {
            CardFile.create(file, profile, force);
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
}
