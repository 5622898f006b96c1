package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.message.Dissection;
import dev.quintet.wire.radius.AttributeDefinition.Flag;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes an attribute apart into the named values that it holds. */
record AttributeDecoder(Definitions definitions) {
    /** RFC 2868 section 3.1. */
    static final int MAX_TAG = 0x1f;

    private static final Oid MICROSOFT = Oid.vendor(MppeKeys.MICROSOFT);

    enum Secrecy {
        NONE,
        /** Masked, but it may be sent as it is written. */
        SECRET,
        /** Masked, and made anew for each packet. */
        ENCRYPTED
    }

    /** {@code offset} and {@code size} are its place in the outermost attribute's value. */
    record Part(Dissection.Field field, int offset, int size, Secrecy secrecy) {}

    /** Never empty. */
    List<Part> decode(RadiusAttribute attribute) {
        List<Part> parts = new ArrayList<>(1);
        read(
                Oid.standard(attribute.type()),
                new Framing.Member(attribute.type(), 0, attribute.value(), false),
                0,
                parts);
        return parts;
    }

    /** {@code base} is where the bytes that {@code member} was split from start. */
    private void read(Oid oid, Framing.Member member, int base, List<Part> parts) {
        AttributeDefinition definition = definitions.attribute(oid);
        int offset = base + member.offset();
        Optional<Framing> framing =
                member.isFragment() || definitions.isSecret(oid) ? Optional.empty() : members(definition);
        List<Framing.Member> members =
                framing.map(header -> header.split(member.value())).orElse(List.of());
        for (Framing.Member inner : members) {
            read(oid.child(framing.orElseThrow(), inner.number()), inner, offset, parts);
        }
        if (members.isEmpty()) {
            Secrecy secrecy = secrecy(definition);
            Dissection.Field field;
            if (secrecy != Secrecy.NONE) {
                field = new Dissection.Field(definition.name(), Dissection.MASKED);
            } else if (member.isFragment()) {
                field = new Dissection.Field(definition.name(), DataType.OCTETS.format(member.value()));
            } else {
                field = field(definition, member.value());
            }
            parts.add(new Part(field, offset, member.value().size(), secrecy));
        }
    }

    private Optional<Framing> members(AttributeDefinition definition) {
        Oid oid = definition.oid();
        if (oid.equals(Oid.VENDOR_SPECIFIC)) {
            return Optional.of(Framing.VENDOR_ID);
        }
        if (oid.isVendor()) {
            return Optional.of(definitions.framingOfVendor(oid.number()));
        }
        Oid parent = oid.parent();
        return parent != null && definitions.attribute(parent).type() == DataType.EVS
                ? Optional.of(Framing.EXTENDED)
                : definition.type().members();
    }

    private Secrecy secrecy(AttributeDefinition definition) {
        Oid oid = definition.oid();
        // Microsoft's binary attributes are keys and password hashes, and its dictionary marks few of them.
        if (definitions.isEncrypted(oid) || (definition.type() == DataType.OCTETS && oid.isWithin(MICROSOFT))) {
            return Secrecy.ENCRYPTED;
        }
        return definitions.holdsSecrets(oid) && !oid.equals(Oid.VENDOR_SPECIFIC) ? Secrecy.SECRET : Secrecy.NONE;
    }

    private Dissection.Field field(AttributeDefinition definition, Octets tagged) {
        DataType type = definition.type();
        boolean hasTag = definition.has(Flag.HAS_TAG)
                && tagged.size() > 1
                && tagged.u8(0) <= MAX_TAG
                && (type == DataType.STRING || (type == DataType.INTEGER && tagged.size() == 4));
        Octets value = tagged;
        if (hasTag) {
            value = type == DataType.STRING ? tagged.from(1) : tagged.overwrite(0, Octets.of(0));
        }
        String text = type.format(value);
        if (type.isNumber() && !text.startsWith("0x")) {
            text = definitions
                    .value(definition, new BigInteger(text))
                    .map(named -> Octets.utf8(named.name()).printable())
                    .orElse(text);
        }
        return new Dissection.Field(definition.name() + (hasTag && tagged.u8(0) > 0 ? ":" + tagged.u8(0) : ""), text);
    }
}
