package dev.quintet.core.crypto;

import dev.quintet.core.bytes.Octets;
import java.util.Random;

/** Where nonces, IVs and challenges come from. */
public interface Randomness {
    Octets next(int size);

    static Randomness secure() {
        return KeyStream::next;
    }

    static Randomness from(Random random) {
        return size -> {
            byte[] bytes = new byte[size];
            random.nextBytes(bytes);
            return Octets.copyOf(bytes);
        };
    }
}
