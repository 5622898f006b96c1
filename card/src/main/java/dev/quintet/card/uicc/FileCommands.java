package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.Octets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** SELECT, STATUS, READ BINARY, UPDATE BINARY and READ RECORD (TS 102 221 section 11.1, TS 51.011 section 9.2). */
final class FileCommands {
    private static final int BY_ID = 0x00;
    private static final int BY_PATH_FROM_MF = 0x08;
    private static final int BY_PATH = 0x09;
    private static final int RETURN_NAME = 0x01;
    private static final int RETURN_NOTHING = 0x0c;
    private static final int SHORT_FILE_ID = 0x80;
    private static final int RID_SIZE = 5;

    private final FileTree tree;
    private final PinGuard pin;
    private Selection selection;

    FileCommands(FileTree tree, PinGuard pin) {
        this.tree = tree;
        this.pin = pin;
        this.selection = Selection.afterReset(tree.master());
    }

    void reset() {
        selection = Selection.afterReset(tree.master());
    }

    int currentDirectory() {
        return selection.directory().id();
    }

    boolean isIn(Node.Directory directory) {
        return selection.path().contains(directory);
    }

    boolean isInUsim() {
        return isIn(tree.usim());
    }

    boolean isInGsm() {
        return isIn(tree.gsm());
    }

    Octets select(CommandApdu command, Dialect dialect) throws Rejected {
        boolean validParameters = dialect == Dialect.GSM
                ? command.p1p2() == 0
                : command.p2() == Codings.RETURN_FCP || command.p2() == RETURN_NOTHING;
        Rejected.unless(validParameters, Status.WRONG_PARAMETERS);
        selection = find(command.p1(), command.data(), dialect).orElseThrow(() -> new Rejected(Status.FILE_NOT_FOUND));
        return command.p2() == RETURN_NOTHING ? Octets.EMPTY : FileHeaders.of(selection.current(), dialect, pin);
    }

    private Optional<Selection> find(int mode, Octets name, Dialect dialect) throws Rejected {
        switch (mode) {
            case BY_ID -> {
                if (name.isEmpty() && dialect == Dialect.UICC) {
                    return Optional.of(selection.root());
                }
                Rejected.unless(name.size() == 2, Status.WRONG_LENGTH);
                return selection.byId(name.u16(0));
            }
            case Codings.SELECT_BY_AID -> {
                return tree.applications().stream()
                        .filter(adf -> name.size() >= RID_SIZE && adf.aid().startsWith(name))
                        .findFirst()
                        .map(selection::application);
            }
            case BY_PATH_FROM_MF, BY_PATH -> {
                Rejected.unless(!name.isEmpty() && name.size() % 2 == 0, Status.WRONG_LENGTH);
                return (mode == BY_PATH ? selection : selection.root()).byPath(name);
            }
            default -> throw new Rejected(Status.WRONG_PARAMETERS);
        }
    }

    Octets status(CommandApdu command, Dialect dialect) throws Rejected {
        Rejected.unless(dialect == Dialect.GSM ? command.p1p2() == 0 : command.p1() <= 2, Status.WRONG_PARAMETERS);
        return switch (command.p2()) {
            case 0 -> FileHeaders.of(selection.directory(), dialect, pin);
            case RETURN_NAME ->
                FileHeaders.name(selection.application().orElseThrow(() -> new Rejected(Status.WRONG_DIRECTORY)));
            case RETURN_NOTHING -> Octets.EMPTY;
            default -> throw new Rejected(Status.WRONG_PARAMETERS);
        };
    }

    /** All from the offset on; Le then says how much of it is sent. */
    Octets readBinary(CommandApdu command, Dialect dialect) throws Rejected {
        return transparent(command, dialect, Node.Elementary::read).content().from(command.p1p2());
    }

    Octets updateBinary(CommandApdu command, Dialect dialect) throws Rejected {
        Node.Elementary file = transparent(command, dialect, Node.Elementary::update);
        Octets content = file.content();
        Octets data = command.data();
        Rejected.unless(!data.isEmpty() && command.p1p2() + data.size() <= content.size(), Status.WRONG_LENGTH);
        file.updater().update(content.overwrite(command.p1p2(), data));
        return Octets.EMPTY;
    }

    Octets readRecord(CommandApdu command) throws Rejected {
        Rejected.unless(command.p2() == Codings.ABSOLUTE_RECORD, Status.WRONG_PARAMETERS);
        List<Octets> records = accessible(true, Node.Elementary::read).records();
        Rejected.unless(command.p1() >= 1 && command.p1() <= records.size(), Status.RECORD_NOT_FOUND);
        return records.get(command.p1() - 1);
    }

    private Node.Elementary transparent(
            CommandApdu command, Dialect dialect, Function<Node.Elementary, Node.Access> condition) throws Rejected {
        Rejected.unless(dialect == Dialect.GSM || (command.p1() & SHORT_FILE_ID) == 0, Status.FILE_NOT_FOUND);
        Node.Elementary file = accessible(false, condition);
        Rejected.unless(command.p1p2() < file.content().size(), Status.OFFSET_OUTSIDE_FILE);
        return file;
    }

    private Node.Elementary accessible(boolean records, Function<Node.Elementary, Node.Access> condition)
            throws Rejected {
        Node.Elementary file = selection.file().orElseThrow(() -> new Rejected(Status.NO_EF_SELECTED));
        Rejected.unless(file.hasRecords() == records, Status.WRONG_FILE_STRUCTURE);
        Rejected.unless(pin.allows(condition.apply(file)), Status.ACCESS_DENIED);
        return file;
    }
}
