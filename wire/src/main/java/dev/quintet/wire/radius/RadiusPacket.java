package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.List;
import java.util.Optional;

/** RFC 2865 section 3. Attributes keep their order, so a parsed packet encodes to the bytes that arrived. */
public record RadiusPacket(int code, int identifier, Octets authenticator, List<RadiusAttribute> attributes) {
    public static final int ACCESS_REQUEST = 1;
    public static final int ACCESS_ACCEPT = 2;
    public static final int ACCESS_REJECT = 3;
    public static final int ACCESS_CHALLENGE = 11;

    public static final int MAX_SIZE = 4096;
    public static final int AUTHENTICATOR_SIZE = 16;
    private static final int HEADER_SIZE = 20;

    public RadiusPacket {
        attributes = List.copyOf(attributes);
    }

    /** Bytes past the Length field are padding, and are ignored. */
    public static Parsed<RadiusPacket> parse(Octets datagram) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(datagram);
            Octets header = reader.take(HEADER_SIZE, "the RADIUS header");
            int length = header.u16(2);
            if (length > MAX_SIZE) {
                throw new MalformedException("the Length is " + length + ", above the limit of " + MAX_SIZE);
            }
            return new RadiusPacket(
                    header.u8(0),
                    header.u8(1),
                    header.from(4),
                    RadiusAttribute.parseAll(reader.take(length - HEADER_SIZE, "the packet's body")));
        });
    }

    public List<RadiusAttribute> all(int type) {
        return attributes.stream().filter(attribute -> attribute.type() == type).toList();
    }

    /** The first value of a type. An empty one is invalid, and counts as absent. */
    public Optional<Octets> find(int type) {
        return all(type).stream()
                .map(RadiusAttribute::value)
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** The joined EAP-Message attributes. Present but empty is EAP-Start (RFC 3579 section 2.1). */
    public Optional<Octets> eapMessage() {
        List<RadiusAttribute> pieces = all(RadiusAttribute.EAP_MESSAGE);
        return pieces.isEmpty()
                ? Optional.empty()
                : Optional.of(Octets.concat(
                        pieces.stream().map(RadiusAttribute::value).toList()));
    }

    public int size() {
        return HEADER_SIZE + attributes.stream().mapToInt(RadiusAttribute::size).sum();
    }

    public Octets encode() {
        return Octets.concat(
                Octets.of(code, identifier),
                Octets.ofNumber(size(), 2),
                authenticator,
                Octets.concat(attributes.stream().map(RadiusAttribute::encode).toList()));
    }

    public String title() {
        return switch (code) {
            case ACCESS_REQUEST -> "Access-Request";
            case ACCESS_ACCEPT -> "Access-Accept";
            case ACCESS_REJECT -> "Access-Reject";
            case ACCESS_CHALLENGE -> "Access-Challenge";
            default -> "RADIUS code " + code;
        };
    }
}
