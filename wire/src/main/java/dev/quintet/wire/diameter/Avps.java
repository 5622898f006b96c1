package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The AVPs of a message or of a group. A group is parsed only when it is asked for, so nesting costs nothing. */
public record Avps(List<Avp> list) {
    static final Avps NONE = new Avps(List.of());

    static Parsed<Avps> parse(Octets bytes) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(bytes);
            List<Avp> list = new ArrayList<>();
            while (reader.hasMore()) {
                list.add(Avp.read(reader, bytes.size()));
            }
            return new Avps(list);
        });
    }

    public boolean has(AvpType type) {
        return find(type).isPresent();
    }

    public Optional<Octets> find(AvpType type) {
        for (Avp avp : list) {
            if (type.matches(avp)) {
                return Optional.of(avp.data());
            }
        }
        return Optional.empty();
    }

    public Octets bytes(AvpType type) throws AvpException {
        return find(type)
                .orElseThrow(() -> new AvpException(Result.MISSING_AVP, type.of(0), type.title() + " is missing"));
    }

    public Octets bytes(AvpType type, int size) throws AvpException {
        Octets data = bytes(type);
        if (data.size() != size) {
            throw new AvpException(
                    Result.INVALID_AVP_LENGTH,
                    type.of(data),
                    type.title() + " must be " + size + " bytes, not " + data.size());
        }
        return data;
    }

    public int number(AvpType type) throws AvpException {
        return (int) bytes(type, Integer.BYTES).toNumber();
    }

    public Avps group(AvpType type) throws AvpException {
        return members(type, bytes(type));
    }

    public List<Avps> groups(AvpType type) throws AvpException {
        List<Avps> groups = new ArrayList<>();
        for (Avp avp : all(type)) {
            groups.add(members(type, avp.data()));
        }
        return groups;
    }

    /** RFC 6733 section 4.1: an unknown AVP with the M bit fails its request. */
    public void requireKnown() throws AvpException {
        for (Avp avp : list) {
            if (avp.mandatory() && !AvpType.isKnown(avp)) {
                throw new AvpException(Result.AVP_UNSUPPORTED, avp, avp + " is mandatory, and not supported");
            }
        }
    }

    List<Avp> all(AvpType type) {
        return list.stream().filter(type::matches).toList();
    }

    Octets encode() {
        return Octets.concat(list.stream().map(Avp::encode).toList());
    }

    private static Avps members(AvpType type, Octets data) throws AvpException {
        return parse(data)
                .orThrow(problem -> new AvpException(
                        Result.INVALID_AVP_LENGTH, type.of(Octets.EMPTY), "in " + type.title() + ", " + problem));
    }
}
