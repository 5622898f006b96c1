package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;

/** The authentication management field. */
public record Amf(int value) {
    /** TS 33.102 Annex H: set in vectors whose keys are bound to a network name. */
    private static final int SEPARATION_BIT = 0x8000;

    public static final Amf DEFAULT = new Amf(SEPARATION_BIT);

    /** What MAC-S is computed with (TS 33.102 section 6.3.3). */
    public static final Amf ZERO = new Amf(0);

    public Amf {
        if (value < 0 || value > 0xffff) {
            throw new IllegalArgumentException("AMF has 16 bits");
        }
    }

    public static Parsed<Amf> parse(String hex) {
        return Octets.parseHex(hex, 2).map(bytes -> new Amf(bytes.u16(0)));
    }

    public boolean hasSeparationBit() {
        return (value & SEPARATION_BIT) != 0;
    }

    public Amf withSeparationBit() {
        return new Amf(value | SEPARATION_BIT);
    }

    public Octets bytes() {
        return Octets.ofNumber(value, 2);
    }

    @Override
    public String toString() {
        return bytes().hex();
    }
}
