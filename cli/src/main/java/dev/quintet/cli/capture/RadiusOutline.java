package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * As much of a RADIUS packet as can be read, although it may be cut or malformed.
 *
 * @param attributes those that are whole, up to the first that is not
 * @param eapStart the EAP-Message attributes joined, the last of which may be cut
 * @param overruns whether an attribute's length is impossible
 */
record RadiusOutline(Octets bytes, List<RadiusAttribute> attributes, Octets eapStart, boolean overruns) {
    /** Code, Identifier and Length. */
    static final int MIN_SIZE = 4;

    static final int HEADER_SIZE = 20;

    /** {@code bytes} has at least {@link #MIN_SIZE}. */
    static RadiusOutline of(Octets bytes) {
        int length = Math.min(bytes.u16(2), RadiusPacket.MAX_SIZE);
        int end = Math.min(length, bytes.size());
        List<RadiusAttribute> attributes = new ArrayList<>();
        List<Octets> eap = new ArrayList<>();
        for (int at = HEADER_SIZE; at + 2 <= end; at += bytes.u8(at + 1)) {
            int next = at + bytes.u8(at + 1);
            if (next < at + 2 || next > length) {
                return new RadiusOutline(bytes, attributes, Octets.concat(eap), true);
            }
            Octets value = bytes.slice(at + 2, Math.min(next, end));
            if (bytes.u8(at) == RadiusAttribute.EAP_MESSAGE) {
                eap.add(value);
            }
            if (next <= end) {
                attributes.add(new RadiusAttribute(bytes.u8(at), value));
            }
        }
        return new RadiusOutline(bytes, attributes, Octets.concat(eap), false);
    }

    int code() {
        return bytes.u8(0);
    }

    int identifier() {
        return bytes.u8(1);
    }

    int length() {
        return bytes.u16(2);
    }

    /** The first value of a type, or no bytes. */
    Octets value(int type) {
        for (RadiusAttribute attribute : attributes) {
            if (attribute.type() == type) {
                return attribute.value();
            }
        }
        return Octets.EMPTY;
    }

    int count(int type) {
        return (int) attributes.stream().filter(each -> each.type() == type).count();
    }

    /** The EAP packet, if it is as long as it says. */
    Optional<Octets> wholeEap() {
        return Optional.of(eapStart).filter(eap -> eap.size() >= 4 && eap.size() == eap.u16(2));
    }

    /** A packet of the whole attributes, without the pieces of an EAP packet that is cut. */
    RadiusPacket readablePart() {
        boolean keepsEap = wholeEap().isPresent();
        return new RadiusPacket(
                code(),
                identifier(),
                Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE),
                attributes.stream()
                        .filter(each -> keepsEap || each.type() != RadiusAttribute.EAP_MESSAGE)
                        .toList());
    }
}
