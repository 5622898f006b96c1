package dev.quintet.peer.qmi;

import dev.quintet.core.bytes.Octets;
import java.util.BitSet;
import java.util.List;

/** Sets of message ids or TLV types. Bit 0 is the first byte's lowest, and trailing zero bytes are dropped. */
public final class Bitmask {
    private Bitmask() {}

    public static Octets encode(List<Integer> members, int first) {
        BitSet bits = new BitSet();
        members.stream().filter(member -> member >= first).forEach(member -> bits.set(member - first));
        return Octets.copyOf(bits.toByteArray());
    }

    public static List<Integer> decode(Octets mask, int first) {
        return BitSet.valueOf(mask.toArray()).stream()
                .mapToObj(bit -> bit + first)
                .toList();
    }
}
