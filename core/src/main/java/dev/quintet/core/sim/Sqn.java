package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;

/** A 48-bit sequence number: SEQ above IND (TS 33.102 Annex C.1.1). */
public record Sqn(long value) {
    public static final int SIZE = 6;
    public static final long MAX = (1L << 48) - 1;
    public static final Sqn ZERO = new Sqn(0);

    /** The length of IND that Annex C.3 recommends. */
    public static final int DEFAULT_IND_BITS = 5;

    public static final int MAX_IND_BITS = 10;

    /** How far SEQ may run ahead of a card: the delta of Annex C.2.1, as Annex C.3 recommends it. */
    public static final long DEFAULT_DELTA = 1L << 28;

    public Sqn {
        if (value < 0 || value > MAX) {
            throw new IllegalArgumentException("SQN has 48 bits");
        }
    }

    public static Sqn of(long seq, int ind, int indBits) {
        return new Sqn(seq << indBits | ind);
    }

    public static Sqn of(Octets bytes) {
        return new Sqn(bytes.requireSize(SIZE, "SQN").toNumber());
    }

    public static Parsed<Sqn> parse(String hex) {
        return hex.matches("\\p{XDigit}{1,12}")
                ? Parsed.ok(new Sqn(Long.parseLong(hex, 16)))
                : Parsed.malformed("must be 1 to 12 hex digits");
    }

    public long seq(int indBits) {
        return value >>> indBits;
    }

    public int ind(int indBits) {
        return (int) (value & ((1L << indBits) - 1));
    }

    public Octets bytes() {
        return Octets.ofNumber(value, SIZE);
    }

    @Override
    public String toString() {
        return bytes().hex();
    }
}
