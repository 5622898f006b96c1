package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;

/** The network's proof to the card: SQN xor AK, AMF, MAC-A (TS 33.102 section 6.3.2). */
public record Autn(Octets bytes) {
    public static final int SIZE = 16;
    static final int MAC_SIZE = 8;

    public Autn {
        bytes.requireSize(SIZE, "AUTN");
    }

    public Octets concealedSqn() {
        return bytes.slice(0, Sqn.SIZE);
    }

    public Amf amf() {
        return new Amf(bytes.u16(Sqn.SIZE));
    }

    Octets mac() {
        return bytes.from(Sqn.SIZE + 2);
    }
}
