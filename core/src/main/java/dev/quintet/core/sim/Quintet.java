package dev.quintet.core.sim;

import dev.quintet.core.bytes.Secret;

/** A UMTS authentication vector. */
public record Quintet(Rand rand, Autn autn, Secret xres, AkaKeys keys) {
    public static final int MIN_RES_SIZE = 4;
    public static final int MAX_RES_SIZE = 16;

    public Quintet {
        if (!isResSize(xres.reveal().size())) {
            throw new IllegalArgumentException("RES must be 4 to 16 bytes");
        }
    }

    public static boolean isResSize(int size) {
        return size >= MIN_RES_SIZE && size <= MAX_RES_SIZE;
    }
}
