package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import java.util.Arrays;
import java.util.Optional;

/**
 * A quintet that is wrong on purpose, to test a peer. Only the holder of K can make one, so the server asks for it with
 * a resynchronisation that no card sends. That passes through every protocol, and any other HLR refuses it.
 */
public enum FaultyVector {
    /** SQN 0, which no card takes as fresh. */
    STALE_SQN("quintet:stalesqn"),
    NO_SEPARATION_BIT("quintet:nosepbit");

    private final String rand;

    FaultyVector(String rand) {
        this.rand = rand;
    }

    public static Optional<FaultyVector> in(Resync resync) {
        return Arrays.stream(values())
                .filter(vector -> vector.request().equals(resync))
                .findFirst();
    }

    public Resync request() {
        return new Resync(new Rand(Octets.utf8(rand)), new Auts(Octets.zeros(Auts.SIZE)));
    }

    public Sqn spoil(Sqn fresh) {
        return this == STALE_SQN ? Sqn.ZERO : fresh;
    }

    public Amf spoil(Amf amf) {
        return new Amf(this == NO_SEPARATION_BIT ? amf.value() & ~Amf.DEFAULT.value() : amf.value());
    }
}
