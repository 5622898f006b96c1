package dev.quintet.core.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.OctetWriter;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.List;

/**
 * RFC 3748 section 4.
 *
 * @param type {@link #NO_TYPE} in Success and Failure
 */
public record EapPacket(Code code, int identifier, int type, Octets data) {
    public static final int NO_TYPE = 0;
    public static final int IDENTITY = 1;
    public static final int NOTIFICATION = 2;
    public static final int NAK = 3;
    public static final int EXPANDED = 254;

    /** Where {@link #data} starts in a request or response. */
    public static final int DATA_OFFSET = 5;

    private static final int HEADER_SIZE = 4;

    public enum Code {
        REQUEST(1),
        RESPONSE(2),
        SUCCESS(3),
        FAILURE(4);

        private static final List<Code> ALL = List.of(values());

        private final int value;

        Code(int value) {
            this.value = value;
        }

        private boolean hasType() {
            return this == REQUEST || this == RESPONSE;
        }
    }

    public static EapPacket request(int identifier, int type, Octets data) {
        return new EapPacket(Code.REQUEST, identifier, type, data);
    }

    public static EapPacket response(int identifier, int type, Octets data) {
        return new EapPacket(Code.RESPONSE, identifier, type, data);
    }

    public static EapPacket success(int identifier) {
        return new EapPacket(Code.SUCCESS, identifier, NO_TYPE, Octets.EMPTY);
    }

    public static EapPacket failure(int identifier) {
        return new EapPacket(Code.FAILURE, identifier, NO_TYPE, Octets.EMPTY);
    }

    /** Bytes past the Length field are link-layer padding, and are ignored. */
    public static Parsed<EapPacket> parse(Octets bytes) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(bytes);
            int value = reader.u8("the EAP code");
            if (value < Code.REQUEST.value || value > Code.FAILURE.value) {
                throw new MalformedException("EAP code " + value + " is unknown");
            }
            Code code = Code.ALL.get(value - Code.REQUEST.value);
            int identifier = reader.u8("the EAP identifier");
            OctetReader body =
                    new OctetReader(reader.take(reader.u16("the EAP length") - HEADER_SIZE, "the EAP packet's body"));
            return code.hasType()
                    ? new EapPacket(code, identifier, body.u8("the EAP type"), body.rest())
                    : new EapPacket(code, identifier, NO_TYPE, Octets.EMPTY);
        });
    }

    /** For a parsed request or response, exactly the bytes that were received. */
    public Octets encode() {
        int size = code.hasType() ? DATA_OFFSET + data.size() : HEADER_SIZE;
        OctetWriter header = new OctetWriter(size).u8(code.value).u8(identifier).u16(size);
        return (code.hasType() ? header.u8(type).put(data) : header).finish();
    }
}
