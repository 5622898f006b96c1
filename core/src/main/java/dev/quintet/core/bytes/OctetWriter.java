package dev.quintet.core.bytes;

/** Fills a byte string of a known size in place. What is not written stays zero. */
public final class OctetWriter {
    private byte[] bytes;
    private int position;

    public OctetWriter(int size) {
        bytes = new byte[size];
    }

    public OctetWriter u8(int value) {
        bytes[position++] = (byte) value;
        return this;
    }

    public OctetWriter u16(int value) {
        return u8(value >> 8).u8(value);
    }

    public OctetWriter put(Octets value) {
        value.copyTo(bytes, position);
        position += value.size();
        return this;
    }

    /** Hands the bytes over without a copy, so nothing can be written afterwards. */
    public Octets finish() {
        Octets done = new Octets(bytes);
        bytes = new byte[0];
        return done;
    }
}
