package dev.quintet.core.bytes;

/** Reads fields in order, and names the one that the input is too short for. */
public final class OctetReader {
    private final Octets input;
    private int position;

    public OctetReader(Octets input) {
        this.input = input;
    }

    public boolean hasMore() {
        return position < input.size();
    }

    public int position() {
        return position;
    }

    public int u8(String field) throws MalformedException {
        return input.u8(advance(1, field));
    }

    public int u16(String field) throws MalformedException {
        return input.u16(advance(2, field));
    }

    public Octets take(int size, String field) throws MalformedException {
        int start = advance(size, field);
        return input.slice(start, position);
    }

    /** A field behind a one-byte length. */
    public Octets counted(String field) throws MalformedException {
        return take(u8(field), field);
    }

    public Octets rest() {
        Octets rest = input.from(position);
        position = input.size();
        return rest;
    }

    private int advance(int size, String field) throws MalformedException {
        int left = input.size() - position;
        if (size < 0) {
            throw new MalformedException(field + " has a length shorter than its own header");
        }
        if (size > left) {
            throw new MalformedException(field + " needs " + size + " bytes, but " + left + " remain");
        }
        position += size;
        return position - size;
    }
}
