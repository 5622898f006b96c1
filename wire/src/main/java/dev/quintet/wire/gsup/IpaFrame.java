package dev.quintet.wire.gsup;

import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One message of the IPA multiplex: a 16-bit length, a protocol, a body. */
public record IpaFrame(int protocol, Octets body) {
    static final int HEADER_SIZE = 3;

    private static final int CONTROL = 0xfe;
    private static final int OSMO = 0xee;
    private static final int OSMO_GSUP = 0x05;
    private static final int TAG_SERIAL = 0x00;
    private static final int TAG_UNIT_NAME = 0x01;
    private static final int TAG_UNIT_ID = 0x08;

    static final IpaFrame PING = new IpaFrame(CONTROL, Octets.of(0x00));
    static final IpaFrame PONG = new IpaFrame(CONTROL, Octets.of(0x01));
    static final IpaFrame IDENTITY_REQUEST =
            new IpaFrame(CONTROL, Octets.of(0x04, 1, TAG_UNIT_ID, 1, TAG_SERIAL, 1, TAG_UNIT_NAME));

    public static IpaFrame of(GsupMessage message) {
        return new IpaFrame(OSMO, Octets.concat(Octets.of(OSMO_GSUP), GsupCodec.encode(message)));
    }

    static IpaFrame identity(String name) {
        return new IpaFrame(
                CONTROL,
                Octets.concat(
                        Octets.of(0x05),
                        entry(TAG_UNIT_ID, "0/0/0"),
                        entry(TAG_SERIAL, name),
                        entry(TAG_UNIT_NAME, name)));
    }

    boolean isIdentityRequest() {
        return protocol == CONTROL && body.startsWith(Octets.of(0x04));
    }

    /** The name in an answer to the identity request: the serial number, as osmo-hlr takes it, or else the unit name. */
    Optional<String> clientName() {
        if (protocol != CONTROL || !body.startsWith(Octets.of(0x05))) {
            return Optional.empty();
        }
        return Parsed.by(() -> {
                    OctetReader reader = new OctetReader(body.from(1));
                    Map<Integer, String> entries = new HashMap<>();
                    while (reader.hasMore()) {
                        OctetReader entry = new OctetReader(reader.take(reader.u16("an entry's length"), "an entry"));
                        entries.put(
                                entry.u8("an entry's tag"),
                                entry.rest().latin1().replace("\0", ""));
                    }
                    return entries.getOrDefault(TAG_SERIAL, entries.getOrDefault(TAG_UNIT_NAME, ""));
                })
                .toOptional();
    }

    /** The GSUP message inside, still unparsed. */
    Optional<Octets> gsup() {
        return protocol == OSMO && body.startsWith(Octets.of(OSMO_GSUP)) ? Optional.of(body.from(1)) : Optional.empty();
    }

    public Octets encode() {
        return Octets.concat(Octets.ofNumber(body.size(), 2), Octets.of(protocol), body);
    }

    private static Octets entry(int tag, String text) {
        Octets value = Octets.concat(Octets.of(tag), Octets.utf8(text), Octets.of(0));
        return Octets.concat(Octets.ofNumber(value.size(), 2), value);
    }
}
