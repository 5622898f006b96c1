package dev.quintet.server.encoding;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Writes fields in order, for {@link FieldReader}. Numbers are big-endian, and counts and lengths have two bytes. */
public final class FieldWriter {
    private static final int MAX_COUNT = 0xffff;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);

    public FieldWriter flag(boolean value) {
        bytes.write(value ? 1 : 0);
        return this;
    }

    public FieldWriter int32(int value) {
        return unsigned(value, Integer.BYTES);
    }

    public FieldWriter int64(long value) {
        return unsigned(value, Long.BYTES);
    }

    public FieldWriter octets(Octets value) {
        count(value.size());
        bytes.writeBytes(value.toArray());
        return this;
    }

    public FieldWriter secret(Secret value) {
        return octets(value.reveal());
    }

    public FieldWriter text(String value) {
        return octets(Octets.utf8(value));
    }

    /** Writes the constant's name, so renaming one changes the format. */
    public FieldWriter constant(Enum<?> value) {
        return text(value.name());
    }

    public <T> FieldWriter optional(Optional<T> value, BiConsumer<FieldWriter, T> element) {
        flag(value.isPresent());
        value.ifPresent(present -> element.accept(this, present));
        return this;
    }

    public <T> FieldWriter list(List<T> values, BiConsumer<FieldWriter, T> element) {
        count(values.size());
        values.forEach(value -> element.accept(this, value));
        return this;
    }

    public Octets finish() {
        return Octets.copyOf(bytes.toByteArray());
    }

    private void count(int value) {
        if (value > MAX_COUNT) {
            throw new IllegalArgumentException("a field of " + value + " elements is too long to store");
        }
        unsigned(value, Short.BYTES);
    }

    private FieldWriter unsigned(long value, int size) {
        for (int shift = Byte.SIZE * (size - 1); shift >= 0; shift -= Byte.SIZE) {
            bytes.write((int) (value >>> shift));
        }
        return this;
    }
}
