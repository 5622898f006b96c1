package dev.quintet.cli.card;

import static java.util.Objects.requireNonNull;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.peer.pcsc.ReaderCard;
import dev.quintet.peer.terminal.ApduTrace;
import dev.quintet.peer.terminal.Pin;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that talks to a card. */
public final class TerminalOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--reader",
            paramLabel = "NAME",
            description = "A PC/SC reader: its index, or a part of its name. See 'quintet card readers'.")
    private @Nullable String reader;

    @Option(
            names = "--pin",
            paramLabel = "PIN",
            converter = Converters.Pin.class,
            description = "The card's PIN, if it is enabled.")
    private @Nullable Secret pin;

    @Option(names = "--force", description = "Present the PIN even if it is the card's last attempt.")
    private boolean force;

    @Option(names = "--trace-apdu", description = "Print the APDUs on standard error, with PINs and keys masked.")
    private boolean trace;

    public Pin pin() {
        return new Pin(Optional.ofNullable(pin), force);
    }

    public InsertedCard insert(CardSource source) {
        if ((reader != null) == source.isGiven()) {
            throw Exit.BAD_INPUT.because("Give one of --reader, --card, or --imsi with --k and --opc.");
        }
        return reader == null ? insert(source.open()) : connect(reader);
    }

    InsertedCard insert(@Nullable Path file) {
        if (reader == null && file != null) {
            return insert(OpenCard.of(file));
        }
        if (reader != null && file == null) {
            return connect(reader);
        }
        throw Exit.BAD_INPUT.because("Give one of --reader and --card.");
    }

    private InsertedCard insert(OpenCard open) {
        return new InsertedCard(traced(open.card()), SoftwareCard.ATR, "T=0", open.identities(), open);
    }

    private InsertedCard connect(String name) {
        ReaderCard card = ReaderCard.connect(name);
        return new InsertedCard(traced(card), card.atr(), card.protocol(), PeerMemory.Store.inProcess(), card);
    }

    private ApduChannel traced(ApduChannel card) {
        return trace ? new ApduTrace(card, requireNonNull(command).commandLine().getErr()::println) : card;
    }
}
