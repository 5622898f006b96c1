package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Commands in one dialect, with T=0's second steps done: GET RESPONSE after 61 or 9F, and the right Le after 6C. */
record CardLink(ApduChannel channel, Dialect dialect) {
    /** The Le of a command with data that expects an answer. T=1 needs it, and a T=0 reader leaves it out. */
    static final int ANY_SIZE = CommandApdu.MAX_LE;

    private static final int MAX_STEPS = 32;
    private static final int MAX_FILE_SIZE = 4096;

    ResponseApdu send(int ins, int p1, int p2, Octets data, int le) {
        return send(new CommandApdu(dialect.cla(), ins, p1, p2, data, le));
    }

    /** A command with data and an answer. A 2G SIM knows no Le there. */
    ResponseApdu ask(int ins, int p1, int p2, Octets data) {
        return send(ins, p1, p2, data, dialect == Dialect.UICC ? ANY_SIZE : 0);
    }

    ResponseApdu send(CommandApdu first) {
        CommandApdu command = first;
        Octets received = Octets.EMPTY;
        for (int step = 0; step < MAX_STEPS; step++) {
            ResponseApdu response =
                    ResponseApdu.parse(channel.transmit(command.encode())).orThrow(DeviceException::nonsense);
            received = Octets.concat(received, response.data());
            int size = CommandApdu.length(response.sw2());
            if (response.sw1() == 0x61 || response.sw1() == 0x9f) {
                command = new CommandApdu(dialect.cla(), Instruction.GET_RESPONSE, 0, 0, Octets.EMPTY, size);
            } else if (response.sw1() == 0x6c && command.le() != 0) {
                // Never a command without Le, so never a PIN.
                command = command.withLe(size);
            } else {
                // 91 xx is success with a toolkit command pending (TS 102 221 section 10.2.1.1), which we leave there.
                return new ResponseApdu(received, response.sw1() == 0x91 ? ResponseApdu.OK : response.sw());
            }
        }
        throw DeviceException.nonsense("it does not come to an end");
    }

    /** The file's header, unless the card has no such file. */
    Optional<Octets> find(int fileId, String name) {
        ResponseApdu response = ask(
                Instruction.SELECT, 0, dialect == Dialect.UICC ? Codings.RETURN_FCP : 0, Octets.ofNumber(fileId, 2));
        return response.sw() == Status.FILE_NOT_FOUND.word(dialect)
                ? Optional.empty()
                : Optional.of(expectOk(response, "SELECT " + name));
    }

    Octets select(int fileId, String name) {
        return find(fileId, name).orElseThrow(() -> DeviceException.refused("The card has no " + name + "."));
    }

    /** Whether the card knows this dialect at all. It leaves the MF selected. */
    boolean isSpoken() {
        return ask(
                        Instruction.SELECT,
                        0,
                        dialect == Dialect.UICC ? Codings.RETURN_FCP : 0,
                        Octets.ofNumber(Codings.MF, 2))
                .isOk();
    }

    ResponseApdu selectApplication(Octets aid) {
        return ask(Instruction.SELECT, Codings.SELECT_BY_AID, Codings.RETURN_FCP, aid);
    }

    Octets readBinary(int fileId, String name) throws MalformedException {
        return readSelected(select(fileId, name), name);
    }

    Octets readSelected(Octets header, String name) throws MalformedException {
        long size = (dialect == Dialect.UICC
                        ? field(header, name + "'s size", Codings.TAG_FILE_SIZE)
                        : new OctetReader(header).take(4, name + "'s header").from(2))
                .toNumber();
        if (size < 0 || size > MAX_FILE_SIZE) {
            throw new MalformedException(name + " is larger than " + MAX_FILE_SIZE + " bytes");
        }
        List<Octets> parts = new ArrayList<>();
        for (int at = 0; at < size; at += CommandApdu.MAX_LE) {
            parts.add(expectOk(
                    send(Instruction.READ_BINARY, at >> 8, 0, Octets.EMPTY, (int)
                            Math.min(size - at, CommandApdu.MAX_LE)),
                    "READ BINARY " + name));
        }
        return Octets.concat(parts);
    }

    /** A field of an FCP. */
    static Octets field(Octets header, String name, int tag) throws MalformedException {
        return Tlv.find(header, Codings.TAG_FCP, tag).orElseThrow(() -> new MalformedException(name + " is missing"));
    }

    static Octets expectOk(ResponseApdu response, String what) {
        if (!response.isOk()) {
            throw DeviceException.refused(
                    "The card refused " + what + " with status " + Octets.ofNumber(response.sw(), 2) + ".");
        }
        return response.data();
    }
}
