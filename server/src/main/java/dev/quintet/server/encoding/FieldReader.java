package dev.quintet.server.encoding;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads what {@link FieldWriter} wrote. */
public final class FieldReader {
    /** Reads one value. */
    public interface Element<T> {
        T read(FieldReader in) throws MalformedException;
    }

    private final OctetReader input;

    public FieldReader(Octets bytes) {
        input = new OctetReader(bytes);
    }

    public boolean flag() throws MalformedException {
        int value = input.u8("a flag");
        if (value > 1) {
            throw new MalformedException("a flag is neither 0 nor 1");
        }
        return value == 1;
    }

    public int int32() throws MalformedException {
        return (int) input.take(Integer.BYTES, "a number").toNumber();
    }

    public long int64() throws MalformedException {
        return input.take(Long.BYTES, "a number").toNumber();
    }

    public Octets octets() throws MalformedException {
        return input.take(input.u16("a length"), "a string");
    }

    public Secret secret() throws MalformedException {
        return new Secret(octets());
    }

    public String text() throws MalformedException {
        return new String(octets().toArray(), StandardCharsets.UTF_8);
    }

    public <E extends Enum<E>> E constant(Class<E> type) throws MalformedException {
        String name = text();
        try {
            return Enum.valueOf(type, name);
        } catch (IllegalArgumentException e) {
            throw unknown(type.getSimpleName());
        }
    }

    public <T> Optional<T> optional(Element<T> element) throws MalformedException {
        return flag() ? Optional.of(element.read(this)) : Optional.empty();
    }

    public <T> List<T> list(Element<T> element) throws MalformedException {
        List<T> values = new ArrayList<>();
        for (int left = input.u16("a count"); left > 0; left--) {
            values.add(element.read(this));
        }
        return List.copyOf(values);
    }

    public void expectEnd() throws MalformedException {
        if (input.hasMore()) {
            throw new MalformedException(input.rest().size() + " bytes follow the last field");
        }
    }

    /** Does not quote the value: in misread input it could be a key. */
    public static MalformedException unknown(String what) {
        return new MalformedException("its " + what + " is of an unknown kind");
    }
}
