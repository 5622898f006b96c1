package dev.quintet.core.message;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.MethodKeys;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The known attributes of a message, or of its AT_ENCR_DATA, in order. */
public final class Attributes {
    private final List<Attribute> list;
    private final int macOffset;

    private Attributes(List<Attribute> list, int macOffset) {
        this.list = list;
        this.macOffset = macOffset;
    }

    /** RFC 4186 section 8.1: unknown attributes are passed over if skippable, and an error if not. */
    static Attributes parse(Octets bytes, MessageRule rule) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        List<Attribute> list = new ArrayList<>();
        Set<AttributeType> seen = EnumSet.noneOf(AttributeType.class);
        int macOffset = -1;
        while (reader.hasMore()) {
            int code = reader.u8("an attribute");
            Optional<AttributeType> known = AttributeType.ofCode(code);
            String name = known.map(AttributeType::name).orElseGet(() -> "attribute " + code);
            Octets body = reader.take(reader.u8(name) * 4 - 2, name);
            if (known.isEmpty() || !rule.allows(known.get())) {
                if (!AttributeType.isSkippable(code)) {
                    throw new MalformedException(name
                            + (known.isEmpty() ? " is unknown and not skippable" : " does not belong in this message"));
                }
                continue;
            }
            AttributeType type = known.get();
            if (!seen.add(type) && type != AttributeType.AT_KDF && type != AttributeType.AT_KDF_FS) {
                throw new MalformedException(name + " appears twice");
            }
            list.add(type.of(type.layout.decode(body, name)));
            if (type == AttributeType.AT_MAC) {
                macOffset = reader.position() - MethodKeys.MAC_SIZE;
            }
        }
        for (AttributeType type : rule.required()) {
            if (!seen.contains(type)) {
                throw missing(type);
            }
        }
        if (seen.contains(AttributeType.AT_IV) != seen.contains(AttributeType.AT_ENCR_DATA)) {
            throw new MalformedException("AT_IV and AT_ENCR_DATA must come together");
        }
        return new Attributes(list, macOffset);
    }

    public List<Attribute> list() {
        return List.copyOf(list);
    }

    public boolean has(AttributeType type) {
        return find(type).isPresent();
    }

    public Optional<Octets> find(AttributeType type) {
        for (Attribute attribute : list) {
            if (attribute.type() == type) {
                return Optional.of(attribute.payload());
            }
        }
        return Optional.empty();
    }

    public Octets get(AttributeType type) throws MalformedException {
        return find(type).orElseThrow(() -> missing(type));
    }

    public int number(AttributeType type) throws MalformedException {
        return get(type).u16(0);
    }

    /** The values of every AT_KDF, in order. */
    public List<Integer> kdfs() {
        return numbers(AttributeType.AT_KDF);
    }

    /** The values of an attribute that may repeat, in order. */
    public List<Integer> numbers(AttributeType type) {
        List<Integer> numbers = new ArrayList<>(0);
        for (Attribute attribute : list) {
            if (attribute.type() == type) {
                numbers.add(attribute.number());
            }
        }
        return numbers;
    }

    /** Where the value of AT_MAC starts among the parsed bytes. */
    int macOffset() {
        return macOffset;
    }

    private static MalformedException missing(AttributeType type) {
        return new MalformedException(type + " is missing");
    }
}
