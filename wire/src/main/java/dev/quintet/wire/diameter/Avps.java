package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The AVPs of a message or of a group. A group is parsed only when it is asked for, so nesting costs nothing. */
public record Avps(List<Avp> list) {
    static final Avps NONE = new Avps(List.of());

    /** The AVPs up to the first that cannot be read, and what is wrong with that one. */
    record Reading(Avps intact, Optional<AvpException> damage) {
        Parsed<Avps> whole() {
            return damage.isEmpty()
                    ? Parsed.ok(intact)
                    : Parsed.malformed(String.valueOf(damage.get().getMessage()));
        }
    }

    static Parsed<Avps> parse(Octets bytes) {
        return read(bytes).whole();
    }

    static Reading read(Octets bytes) {
        OctetReader reader = new OctetReader(bytes);
        List<Avp> list = new ArrayList<>();
        while (reader.hasMore()) {
            int start = reader.position();
            try {
                list.add(Avp.read(reader, bytes.size()));
            } catch (MalformedException e) {
                return new Reading(
                        new Avps(list),
                        Optional.of(new AvpException(
                                Result.INVALID_AVP_LENGTH, Avp.headerOf(bytes.from(start)), e.problem())));
            }
        }
        return new Reading(new Avps(list), Optional.empty());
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
        return find(type).orElseThrow(() -> missing(type, Avp.word(0)));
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
        return members(type, find(type).orElseThrow(() -> missing(type, Octets.EMPTY)));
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

    /** The {@code example} goes into Failed-AVP, so it must be readable as that type. */
    private static AvpException missing(AvpType type, Octets example) {
        return new AvpException(Result.MISSING_AVP, type.of(example), type.title() + " is missing");
    }

    private static Avps members(AvpType type, Octets data) throws AvpException {
        return parse(data)
                .orThrow(problem -> new AvpException(
                        Result.INVALID_AVP_LENGTH, type.of(Octets.EMPTY), "in " + type.title() + ", " + problem));
    }
}
