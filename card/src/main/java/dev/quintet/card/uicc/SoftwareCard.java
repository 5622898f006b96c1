package dev.quintet.card.uicc;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;

/** A UICC with a USIM and a 2G SIM. It speaks T=0: an answer to a command with data waits for GET RESPONSE. */
public final class SoftwareCard implements ApduChannel {
    /** Direct convention, T=0, and "Quintet" as the historical bytes. */
    public static final Octets ATR = Octets.concat(Octets.of(0x3b, 0x07), Octets.utf8("Quintet"));

    /** The class of a UICC's commands that ISO 7816-4 does not define, such as STATUS. */
    private static final int UICC_PROPRIETARY_CLASS = 0x80;

    private final PinGuard pin;
    private final FileCommands files;
    private final AuthenticateCommand authenticate;
    private Octets waiting = Octets.EMPTY;

    private SoftwareCard(CardMemory memory) throws MalformedException {
        pin = new PinGuard(memory);
        files = new FileCommands(FileTree.of(memory), pin);
        authenticate = new AuthenticateCommand(new KeyVault(memory), files, pin);
    }

    public static Parsed<SoftwareCard> load(CardMemory memory) {
        return Parsed.by(() -> new SoftwareCard(memory));
    }

    /** A power cycle: the selection and the verified PIN are forgotten. */
    public void reset() {
        pin.reset();
        files.reset();
        waiting = Octets.EMPTY;
    }

    @Override
    public Octets transmit(Octets command) {
        return CommandApdu.parse(command)
                .fold(this::process, problem -> Status.WRONG_LENGTH.in(Dialect.UICC))
                .encode();
    }

    private ResponseApdu process(CommandApdu command) {
        Dialect dialect = command.cla() == Dialect.GSM.cla() ? Dialect.GSM : Dialect.UICC;
        try {
            int expectedClass = dialect == Dialect.UICC && command.ins() == Instruction.STATUS
                    ? UICC_PROPRIETARY_CLASS
                    : dialect.cla();
            if (command.cla() != expectedClass) {
                throw new Rejected(
                        command.cla() == UICC_PROPRIETARY_CLASS ? Status.UNKNOWN_INSTRUCTION : Status.UNKNOWN_CLASS);
            }
            if (command.ins() == Instruction.GET_RESPONSE) {
                return getResponse(command, dialect);
            }
            waiting = Octets.EMPTY;
            return dispatch(command, dialect);
        } catch (Rejected rejected) {
            return rejected.in(dialect);
        }
    }

    private ResponseApdu dispatch(CommandApdu command, Dialect dialect) throws Rejected {
        return switch (command.ins()) {
            case Instruction.SELECT -> hold(files.select(command, dialect), dialect);
            case Instruction.AUTHENTICATE -> hold(authenticate.run(command, dialect), dialect);
            case Instruction.VERIFY_PIN,
                    Instruction.CHANGE_PIN,
                    Instruction.DISABLE_PIN,
                    Instruction.ENABLE_PIN,
                    Instruction.UNBLOCK_PIN -> hold(pin.run(command, dialect), dialect);
            case Instruction.READ_BINARY -> send(files.readBinary(command, dialect), command, dialect, true);
            case Instruction.READ_RECORD -> send(files.readRecord(command), command, dialect, false);
            case Instruction.STATUS -> send(files.status(command, dialect), command, dialect, dialect == Dialect.GSM);
            default -> throw new Rejected(Status.UNKNOWN_INSTRUCTION);
        };
    }

    private ResponseApdu hold(Octets answer, Dialect dialect) {
        waiting = answer;
        return answer.isEmpty() ? ResponseApdu.of(ResponseApdu.OK) : dialect.available(answer.size());
    }

    private ResponseApdu getResponse(CommandApdu command, Dialect dialect) throws Rejected {
        Rejected.unless(command.p1p2() == 0, Status.WRONG_PARAMETERS);
        Rejected.unless(!waiting.isEmpty(), Status.NOTHING_TO_GET);
        ResponseApdu part = send(waiting, command, dialect, true);
        if (!part.isOk()) {
            return part;
        }
        waiting = waiting.from(part.data().size());
        return waiting.isEmpty() || dialect == Dialect.GSM
                ? part
                : new ResponseApdu(
                        part.data(), dialect.available(waiting.size()).sw());
    }

    /** Under T=0 a card sends exactly Le bytes, or says what Le should have been. */
    private static ResponseApdu send(Octets answer, CommandApdu command, Dialect dialect, boolean partAllowed)
            throws Rejected {
        Rejected.unless(command.data().isEmpty(), Status.WRONG_LENGTH);
        if (answer.isEmpty()) {
            return ResponseApdu.of(ResponseApdu.OK);
        }
        boolean fits =
                command.le() == answer.size() || (partAllowed && command.le() > 0 && command.le() < answer.size());
        return fits
                ? new ResponseApdu(answer.slice(0, command.le()), ResponseApdu.OK)
                : dialect.correctLe(answer.size());
    }
}
