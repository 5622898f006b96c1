package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;

/** Commands in one dialect, with T=0's second steps done: GET RESPONSE after 61 or 9F, and the right Le after 6C. */
record CardLink(ApduChannel channel, Dialect dialect) {
    private static final int MAX_STEPS = 32;

    ResponseApdu send(int ins, int p1, int p2, Octets data, int le) {
        CommandApdu command = new CommandApdu(dialect.cla(), ins, p1, p2, data, le);
        Octets received = Octets.EMPTY;
        for (int step = 0; step < MAX_STEPS; step++) {
            ResponseApdu response =
                    ResponseApdu.parse(channel.transmit(command.encode())).orThrow(DeviceException::nonsense);
            received = Octets.concat(received, response.data());
            switch (response.sw1()) {
                case 0x61, 0x9f ->
                    command = new CommandApdu(
                            dialect.cla(),
                            Instruction.GET_RESPONSE,
                            0,
                            0,
                            Octets.EMPTY,
                            CommandApdu.length(response.sw2()));
                case 0x6c -> command = command.withLe(CommandApdu.length(response.sw2()));
                default -> {
                    return new ResponseApdu(received, response.sw());
                }
            }
        }
        throw DeviceException.nonsense("it does not come to an end");
    }

    /** The file's header. */
    Octets select(int fileId, String name) {
        return expectOk(
                send(
                        Instruction.SELECT,
                        0,
                        dialect == Dialect.UICC ? Codings.RETURN_FCP : 0,
                        Octets.ofNumber(fileId, 2),
                        0),
                "SELECT " + name);
    }

    Octets readBinary(int fileId, String name) throws MalformedException {
        Octets header = select(fileId, name);
        Octets size = dialect == Dialect.UICC
                ? field(header, name + "'s size", Codings.TAG_FILE_SIZE)
                : new OctetReader(header).take(4, name + "'s header").from(2);
        return expectOk(
                send(Instruction.READ_BINARY, 0, 0, Octets.EMPTY, (int) Math.min(size.toNumber(), CommandApdu.MAX_LE)),
                "READ BINARY " + name);
    }

    /** A field of an FCP. */
    static Octets field(Octets header, String name, int tag) throws MalformedException {
        return Tlv.find(header, Codings.TAG_FCP, tag).orElseThrow(() -> new MalformedException(name + " is missing"));
    }

    static Octets expectOk(ResponseApdu response, String what) {
        if (!response.isOk()) {
            throw new DeviceException(
                    DeviceException.Kind.REFUSED,
                    "The card refused " + what + " with status " + Octets.ofNumber(response.sw(), 2) + ".");
        }
        return response.data();
    }
}
