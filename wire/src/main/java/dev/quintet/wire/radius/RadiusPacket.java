package dev.quintet.wire.radius;

import dev.quintet.core.bytes.OctetWriter;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** RFC 2865 section 3. Attributes keep their order, so a parsed packet encodes to the bytes that arrived. */
public final class RadiusPacket {
    public static final int ACCESS_REQUEST = 1;
    public static final int ACCESS_ACCEPT = 2;
    public static final int ACCESS_REJECT = 3;
    public static final int ACCOUNTING_REQUEST = 4;
    public static final int ACCOUNTING_RESPONSE = 5;
    public static final int ACCESS_CHALLENGE = 11;
    public static final int STATUS_SERVER = 12;
    public static final int DISCONNECT_REQUEST = 40;
    public static final int DISCONNECT_ACK = 41;
    public static final int DISCONNECT_NAK = 42;
    public static final int COA_REQUEST = 43;
    public static final int COA_ACK = 44;
    public static final int COA_NAK = 45;

    public static final int MAX_SIZE = 4096;
    public static final int AUTHENTICATOR_SIZE = 16;

    static final int AUTHENTICATOR_OFFSET = 4;
    static final int HEADER_SIZE = 20;

    private final Octets bytes;

    /** Where each attribute starts. Most are never looked at, so none is copied out before it is asked for. */
    private final int[] offsets;

    public RadiusPacket(int code, int identifier, Octets authenticator, List<RadiusAttribute> attributes) {
        offsets = new int[attributes.size()];
        int size = HEADER_SIZE;
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = size;
            size += attributes.get(i).size();
        }
        OctetWriter writer = new OctetWriter(size)
                .u8(code)
                .u8(identifier)
                .u16(size)
                .put(authenticator.requireSize(AUTHENTICATOR_SIZE, "an authenticator"));
        for (int i = 0; i < offsets.length; i++) {
            RadiusAttribute attribute = attributes.get(i);
            writer.u8(attribute.type()).u8(attribute.size()).put(attribute.value());
        }
        bytes = writer.finish();
    }

    private RadiusPacket(Octets bytes, int[] offsets) {
        this.bytes = bytes;
        this.offsets = offsets;
    }

    /** Bytes past the Length field are padding, and are ignored. */
    public static Parsed<RadiusPacket> parse(Octets datagram) {
        if (datagram.size() < HEADER_SIZE) {
            return Parsed.malformed(
                    "the RADIUS header needs " + HEADER_SIZE + " bytes, but " + datagram.size() + " came");
        }
        int length = datagram.u16(2);
        if (length < HEADER_SIZE || length > Math.min(MAX_SIZE, datagram.size())) {
            return Parsed.malformed("the Length is " + length + ", and must be from " + HEADER_SIZE + " to "
                    + Math.min(MAX_SIZE, datagram.size()));
        }
        int count = 0;
        for (int at = HEADER_SIZE; at < length; at += datagram.u8(at + 1), count++) {
            if (at + 2 > length || datagram.u8(at + 1) < 2 || at + datagram.u8(at + 1) > length) {
                return Parsed.malformed(
                        "the length of attribute " + datagram.u8(at) + " is below 2, or runs past the packet");
            }
        }
        int[] offsets = new int[count];
        for (int i = 0, at = HEADER_SIZE; i < count; at += datagram.u8(at + 1), i++) {
            offsets[i] = at;
        }
        return Parsed.ok(new RadiusPacket(datagram.slice(0, length), offsets));
    }

    public int code() {
        return bytes.u8(0);
    }

    public int identifier() {
        return bytes.u8(1);
    }

    public Octets authenticator() {
        return bytes.slice(AUTHENTICATOR_OFFSET, HEADER_SIZE);
    }

    public List<RadiusAttribute> attributes() {
        return Arrays.stream(offsets)
                .mapToObj(at -> new RadiusAttribute(bytes.u8(at), value(at)))
                .toList();
    }

    public List<RadiusAttribute> all(int type) {
        List<RadiusAttribute> found = new ArrayList<>(2);
        for (int at : offsets) {
            if (bytes.u8(at) == type) {
                found.add(new RadiusAttribute(type, value(at)));
            }
        }
        return found;
    }

    /** The first value of a type. An empty one is invalid, and counts as absent. */
    public Optional<Octets> find(int type) {
        for (int at : offsets) {
            if (bytes.u8(at) == type && bytes.u8(at + 1) > 2) {
                return Optional.of(value(at));
            }
        }
        return Optional.empty();
    }

    /** The first value of a type, if it is a 32-bit number. */
    public Optional<Long> number(int type) {
        return find(type).filter(value -> value.size() == 4).map(Octets::toNumber);
    }

    /** The joined EAP-Message attributes. Present but empty is EAP-Start (RFC 3579 section 2.1). */
    public Optional<Octets> eapMessage() {
        Octets joined = null;
        for (int at : offsets) {
            if (bytes.u8(at) == RadiusAttribute.EAP_MESSAGE) {
                joined = joined == null ? value(at) : Octets.concat(joined, value(at));
            }
        }
        return Optional.ofNullable(joined);
    }

    public int size() {
        return bytes.size();
    }

    public Octets encode() {
        return bytes;
    }

    public String title() {
        return switch (code()) {
            case ACCESS_REQUEST -> "Access-Request";
            case ACCESS_ACCEPT -> "Access-Accept";
            case ACCESS_REJECT -> "Access-Reject";
            case ACCOUNTING_REQUEST -> "Accounting-Request";
            case ACCOUNTING_RESPONSE -> "Accounting-Response";
            case ACCESS_CHALLENGE -> "Access-Challenge";
            case STATUS_SERVER -> "Status-Server";
            case DISCONNECT_REQUEST -> "Disconnect-Request";
            case DISCONNECT_ACK -> "Disconnect-ACK";
            case DISCONNECT_NAK -> "Disconnect-NAK";
            case COA_REQUEST -> "CoA-Request";
            case COA_ACK -> "CoA-ACK";
            case COA_NAK -> "CoA-NAK";
            default -> "RADIUS code " + code();
        };
    }

    /** Where the value of the first attribute of a type starts. The type must be present. */
    int valueOffset(int type) {
        int index = 0;
        while (bytes.u8(offsets[index]) != type) {
            index++;
        }
        return offsets[index] + 2;
    }

    /** For a signature, which changes no length. */
    RadiusPacket overwrite(int offset, Octets replacement) {
        return new RadiusPacket(bytes.overwrite(offset, replacement), offsets);
    }

    private Octets value(int at) {
        return bytes.slice(at + 2, at + bytes.u8(at + 1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RadiusPacket that && bytes.equals(that.bytes);
    }

    @Override
    public int hashCode() {
        return bytes.hashCode();
    }

    @Override
    public String toString() {
        return title() + " " + identifier() + " "
                + attributes().stream().map(RadiusDictionary::describe).toList();
    }
}
