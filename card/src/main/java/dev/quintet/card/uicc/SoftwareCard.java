package dev.quintet.card.uicc;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Credentials;
import java.util.Optional;

/** A UICC with a USIM, a 2G SIM, a WLAN-SIM and the EAP clients of TS 102 310. It speaks T=0. */
public final class SoftwareCard implements ApduChannel {
    /** Direct convention, T=0, and "Quintet" as the historical bytes. */
    public static final Octets ATR = Octets.concat(Octets.of(0x3b, 0x07), Octets.utf8("Quintet"));

    /** The class of a UICC's commands that ISO 7816-4 does not define, such as STATUS. */
    private static final int UICC_PROPRIETARY_CLASS = 0x80;

    private final Transport transport = new Transport();
    private final PinGuard pin;
    private final WlanSimApplication wlanSim;
    private final EapApplication eap;
    private final FileCommands files;
    private final AuthenticateCommand authenticate;

    private SoftwareCard(CardMemory memory, Randomness randomness) throws MalformedException {
        Credentials credentials = memory.readCredentials();
        KeyVault cellular = new KeyVault(credentials, new SqnWindow(memory, ""), randomness);
        Optional<Credentials> independent = credentials.wlan();
        WlanSubscription wlan = new WlanSubscription(
                memory,
                independent.isPresent()
                        ? new KeyVault(independent.get(), new SqnWindow(memory, Entry.WLAN), randomness)
                        : cellular);
        pin = new PinGuard(memory);
        wlanSim = new WlanSimApplication(memory, wlan, pin, transport, randomness);
        eap = new EapApplication(memory, wlan, pin, randomness);
        files = new FileCommands(FileTree.of(memory, wlanSim.directory(), eap), pin);
        authenticate = new AuthenticateCommand(cellular, files, pin);
    }

    public static Parsed<SoftwareCard> load(CardMemory memory) {
        return load(memory, Randomness.secure());
    }

    public static Parsed<SoftwareCard> load(CardMemory memory, Randomness randomness) {
        return Parsed.by(() -> new SoftwareCard(memory, randomness));
    }

    /** A power cycle: the selection, the verified codes and any conversation are forgotten. */
    public void reset() {
        pin.reset();
        files.reset();
        transport.clear();
        resetApplications();
    }

    @Override
    public Octets transmit(Octets command) {
        return CommandApdu.parse(command)
                .fold(this::process, problem -> Status.WRONG_LENGTH.in(Dialect.UICC))
                .encode();
    }

    private ResponseApdu process(CommandApdu received) {
        // WLAN-SIM takes any class Ax.
        CommandApdu command = (received.cla() & 0xf0) == Dialect.GSM.cla() && files.isIn(wlanSim.directory())
                ? received.withClass(Dialect.GSM.cla())
                : received;
        Dialect dialect = command.cla() == Dialect.GSM.cla() ? Dialect.GSM : Dialect.UICC;
        boolean forEap =
                dialect == Dialect.UICC && command.ins() == Instruction.AUTHENTICATE && files.isIn(eap.directory());
        if (!forEap) {
            eap.interrupt();
        }
        try {
            checkClass(forEap ? command.cla() & ~CommandApdu.CHAINING : command.cla(), command.ins(), dialect);
            if (command.ins() == Instruction.GET_RESPONSE) {
                return transport.getResponse(command, dialect);
            }
            transport.clear();
            return forEap
                    ? transport.hold(eap.authenticate(command, files.currentDirectory()), dialect)
                    : dispatch(command, dialect);
        } catch (Rejected rejected) {
            return rejected.in(dialect);
        }
    }

    private static void checkClass(int cla, int ins, Dialect dialect) throws Rejected {
        int expected = dialect == Dialect.UICC && ins == Instruction.STATUS ? UICC_PROPRIETARY_CLASS : dialect.cla();
        Rejected.unless(
                cla == expected, cla == UICC_PROPRIETARY_CLASS ? Status.UNKNOWN_INSTRUCTION : Status.UNKNOWN_CLASS);
    }

    private ResponseApdu dispatch(CommandApdu command, Dialect dialect) throws Rejected {
        return switch (command.ins()) {
            case Instruction.SELECT -> transport.hold(select(command, dialect), dialect);
            case Instruction.AUTHENTICATE -> transport.hold(authenticate.run(command, dialect), dialect);
            case Instruction.VERIFY_PIN,
                    Instruction.CHANGE_PIN,
                    Instruction.DISABLE_PIN,
                    Instruction.ENABLE_PIN,
                    Instruction.UNBLOCK_PIN -> transport.hold(pin.run(command, dialect), dialect);
            case Instruction.UPDATE_BINARY -> transport.hold(files.updateBinary(command, dialect), dialect);
            case Instruction.READ_BINARY -> Transport.send(files.readBinary(command, dialect), command, dialect, true);
            case Instruction.READ_RECORD -> Transport.send(files.readRecord(command), command, dialect, false);
            case Instruction.STATUS ->
                Transport.send(files.status(command, dialect), command, dialect, dialect == Dialect.GSM);
            default -> {
                Rejected.unless(dialect == Dialect.GSM && files.isIn(wlanSim.directory()), Status.UNKNOWN_INSTRUCTION);
                yield wlanSim.run(command);
            }
        };
    }

    private Octets select(CommandApdu command, Dialect dialect) throws Rejected {
        Octets header = files.select(command, dialect);
        if (command.p1() == Codings.SELECT_BY_AID) {
            resetApplications();
        }
        return header;
    }

    private void resetApplications() {
        wlanSim.reset();
        eap.reset();
    }
}
