package dev.quintet.peer.qmi;

import dev.quintet.card.apdu.Codings;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A message's fields, in the order of their types. */
public final class Tlvs {
    public static final Tlvs NONE = new Tlvs(new TreeMap<>());
    /** The type of a message's one mandatory field. */
    public static final int MANDATORY = 0x01;

    public static final int FIRST_OPTIONAL = 0x10;
    private static final int RESULT = 0x02;

    /** Reads one field's value. */
    public interface Reader<T> {
        T read(OctetReader value) throws MalformedException;
    }

    private final SortedMap<Integer, Octets> fields;

    private Tlvs(SortedMap<Integer, Octets> fields) {
        this.fields = fields;
    }

    public static Tlvs of(int type, Octets... parts) {
        return NONE.with(type, parts);
    }

    /** A value behind a one-byte length. */
    public static Octets lv(Octets value) {
        return Codings.counted(value);
    }

    public static Reader<Long> number(int size) {
        return value -> LittleEndian.read(value, size, "a number");
    }

    public static Reader<Octets> counted() {
        return value -> value.counted("a counted value");
    }

    /** Reads the TLV length and the TLVs, which must fill it exactly. */
    static Tlvs parse(Octets body) throws MalformedException {
        OctetReader reader = new OctetReader(body);
        if (LittleEndian.u16(reader, "the TLV length") != body.size() - 2) {
            throw new MalformedException("the TLV length disagrees with the frame's");
        }
        SortedMap<Integer, Octets> fields = new TreeMap<>();
        while (reader.hasMore()) {
            int type = reader.u8("a TLV's type");
            if (fields.put(type, reader.take(LittleEndian.u16(reader, name(type)), name(type))) != null) {
                throw new MalformedException(name(type) + " comes twice");
            }
        }
        return new Tlvs(fields);
    }

    public Tlvs with(int type, Octets... parts) {
        SortedMap<Integer, Octets> more = new TreeMap<>(fields);
        more.put(type, Octets.concat(parts));
        return new Tlvs(more);
    }

    public Tlvs withResult(QmiError error) {
        return with(RESULT, LittleEndian.of(error == QmiError.NONE ? 0 : 1, 2), LittleEndian.of(error.code(), 2));
    }

    /** The error code of a response that reports failure. */
    public Optional<Integer> error() throws MalformedException {
        return get(RESULT, value -> {
            boolean failed = LittleEndian.u16(value, "the result") != 0;
            int code = LittleEndian.u16(value, "the error");
            return failed ? Optional.of(code) : Optional.empty();
        });
    }

    public boolean has(int type) {
        return fields.containsKey(type);
    }

    /** The reader must use up the value. */
    public <T> Optional<T> find(int type, Reader<T> reader) throws MalformedException {
        Octets bytes = fields.get(type);
        if (bytes == null) {
            return Optional.empty();
        }
        OctetReader value = new OctetReader(bytes);
        T result = reader.read(value);
        if (value.hasMore()) {
            throw new MalformedException(name(type) + " is too long");
        }
        return Optional.of(result);
    }

    public <T> T get(int type, Reader<T> reader) throws MalformedException {
        return find(type, reader).orElseThrow(() -> new MalformedException(name(type) + " is missing"));
    }

    Octets encode() {
        Octets all = Octets.concat(fields.entrySet().stream()
                .map(field -> Octets.concat(
                        Octets.of(field.getKey()),
                        LittleEndian.of(field.getValue().size(), 2),
                        field.getValue()))
                .toList());
        return Octets.concat(LittleEndian.of(all.size(), 2), all);
    }

    private static String name(int type) {
        return String.format("TLV 0x%02x", type);
    }
}
