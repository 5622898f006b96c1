package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;

/** TUAK and COMP128 version 2 number their bytes from the other end. */
final class Reversal {
    private Reversal() {}

    static Octets of(Octets input) {
        byte[] reversed = new byte[input.size()];
        for (int i = 0; i < reversed.length; i++) {
            reversed[i] = (byte) input.u8(reversed.length - 1 - i);
        }
        return Octets.copyOf(reversed);
    }
}
