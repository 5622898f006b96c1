package dev.quintet.card.apdu;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A BER-TLV object with a one-byte tag. */
public record Tlv(int tag, Octets value) {
    private static final int ONE_LENGTH_BYTE = 0x81;

    public static Octets encode(int tag, Octets... parts) {
        Octets value = Octets.concat(parts);
        if (value.size() > 0xff) {
            throw new IllegalArgumentException("a TLV of " + value.size() + " bytes");
        }
        return Octets.concat(
                value.size() < 0x80 ? Octets.of(tag, value.size()) : Octets.of(tag, ONE_LENGTH_BYTE, value.size()),
                value);
    }

    /** The objects side by side in {@code bytes}, up to the FF that fills a record. */
    public static List<Tlv> parseAll(Octets bytes) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        List<Tlv> objects = new ArrayList<>();
        while (reader.hasMore()) {
            int tag = reader.u8("a tag");
            if (tag == 0xff) {
                break;
            }
            String name = "tag " + Octets.of(tag);
            int length = reader.u8(name);
            objects.add(new Tlv(tag, length == ONE_LENGTH_BYTE ? reader.counted(name) : reader.take(length, name)));
        }
        return objects;
    }

    /** The value at a path of nested tags. */
    public static Optional<Octets> find(Octets bytes, int... path) throws MalformedException {
        Octets current = bytes;
        for (int tag : path) {
            Optional<Tlv> found = parseAll(current).stream()
                    .filter(object -> object.tag == tag)
                    .findFirst();
            if (found.isEmpty()) {
                return Optional.empty();
            }
            current = found.get().value;
        }
        return Optional.of(current);
    }
}
