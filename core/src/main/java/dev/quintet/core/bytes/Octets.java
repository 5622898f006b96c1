package dev.quintet.core.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable byte string. Equality takes the same time wherever two strings differ. */
public final class Octets {
    public static final Octets EMPTY = new Octets(new byte[0]);

    private final byte[] bytes;

    Octets(byte[] owned) {
        this.bytes = owned;
    }

    public static Octets copyOf(byte[] bytes) {
        return new Octets(bytes.clone());
    }

    public static Octets copyOf(byte[] bytes, int from, int to) {
        Objects.checkFromToIndex(from, to, bytes.length);
        return new Octets(Arrays.copyOfRange(bytes, from, to));
    }

    /** The low byte of each value. */
    public static Octets of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return new Octets(bytes);
    }

    public static Octets zeros(int size) {
        return new Octets(new byte[size]);
    }

    /** The low {@code size} bytes of a number, big-endian. */
    public static Octets ofNumber(long value, int size) {
        byte[] bytes = new byte[size];
        for (int i = 0; i < size; i++) {
            bytes[size - 1 - i] = (byte) (value >>> (8 * i));
        }
        return new Octets(bytes);
    }

    public static Octets utf8(String text) {
        return new Octets(text.getBytes(UTF_8));
    }

    /** For constants. Input goes through {@link #parseHex}. */
    public static Octets fromHex(String hex) {
        return new Octets(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    /** The complaint never repeats the text, which may be a key. */
    public static Parsed<Octets> parseHex(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!HexFormat.isHexDigit(text.charAt(i))) {
                return Parsed.malformed("must hold hex digits only");
            }
        }
        return text.length() % 2 == 0
                ? Parsed.ok(fromHex(text))
                : Parsed.malformed("must have an even number of hex digits");
    }

    public static Parsed<Octets> parseHex(String text, int size) {
        return text.length() == 2 * size
                ? parseHex(text)
                : Parsed.malformed("must be " + 2 * size + " hex digits, not " + text.length() + " characters");
    }

    public static Octets concat(Octets... parts) {

        int size = 0;
        for (Octets part : parts) {
            size += part.size();
        }
        OctetWriter joined = new OctetWriter(size);
        for (Octets part : parts) {
            joined.put(part);
        }
        return joined.finish();
    }

    public static Octets concat(List<Octets> parts) {
        return concat(parts.toArray(new Octets[0]));
    }

    public int size() {
        return bytes.length;
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    public int u8(int offset) {
        return bytes[offset] & 0xff;
    }

    public int u16(int offset) {
        return u8(offset) << 8 | u8(offset + 1);
    }

    /** All the bytes as one big-endian number. */
    public long toNumber() {
        long value = 0;
        for (byte b : bytes) {
            value = value << 8 | (b & 0xff);
        }
        return value;
    }

    public Octets slice(int from, int to) {
        return from == 0 && to == bytes.length ? this : copyOf(bytes, from, to);
    }

    public Octets from(int offset) {
        return slice(offset, bytes.length);
    }

    /** Consecutive pieces of {@code size} bytes; the last may be shorter. */
    public List<Octets> split(int size) {
        List<Octets> pieces = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += size) {
            pieces.add(slice(at, Math.min(at + size, bytes.length)));
        }
        return pieces;
    }

    public Octets overwrite(int offset, Octets replacement) {
        byte[] copy = bytes.clone();
        System.arraycopy(replacement.bytes, 0, copy, offset, replacement.size());
        return new Octets(copy);
    }

    public Octets padTo(int size, int filler) {
        byte[] copy = Arrays.copyOf(bytes, size);
        Arrays.fill(copy, bytes.length, size, (byte) filler);
        return new Octets(copy);
    }

    public Octets xor(Octets other) {
        byte[] result = other.requireSize(bytes.length, "the other operand").toArray();
        for (int i = 0; i < result.length; i++) {
            result[i] ^= bytes[i];
        }
        return new Octets(result);
    }

    public boolean startsWith(Octets prefix) {
        return size() >= prefix.size() && slice(0, prefix.size()).equals(prefix);
    }

    public Octets requireSize(int size, String name) {
        if (bytes.length != size) {
            throw new IllegalArgumentException(name + " must be " + size + " bytes, not " + bytes.length);
        }
        return this;
    }

    public byte[] toArray() {
        return bytes.clone();
    }

    public void copyTo(byte[] target, int offset) {
        System.arraycopy(bytes, 0, target, offset, bytes.length);
    }

    public void feed(MessageDigest digest) {
        digest.update(bytes);
    }

    public String hex() {
        return HexFormat.of().formatHex(bytes);
    }

    /** One character per byte, so that {@link #fromLatin1} restores any bytes exactly. */
    public String latin1() {
        return latin1(0, bytes.length);
    }

    public String latin1(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    public static Octets fromLatin1(String text) {
        return new Octets(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Text that is safe in a log or a terminal: all but printable ASCII becomes {@code \xNN}. */
    public String printable() {
        int plain = 0;
        while (plain < bytes.length && isPlain(bytes[plain])) {
            plain++;
        }
        return plain == bytes.length ? latin1() : escaped();
    }

    private static boolean isPlain(byte b) {
        return b >= ' ' && b <= '~' && b != '\\' && b != '"';
    }

    private String escaped() {
        StringBuilder text = new StringBuilder();
        for (byte b : bytes) {
            if (isPlain(b)) {
                text.append((char) b);
            } else {
                text.append("\\x").append(HexFormat.of().toHexDigits(b));
            }
        }
        return text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Octets that && MessageDigest.isEqual(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return hex();
    }
}
