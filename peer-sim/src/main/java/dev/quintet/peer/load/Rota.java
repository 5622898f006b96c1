package dev.quintet.peer.load;

import java.math.BigInteger;

/** Whose turn it is. Each pass visits every device once, scattered, so that a database gains nothing from their order. */
final class Rota {
    private static final double GOLDEN_SECTION = 0.618;

    private final int[] conversations;
    private final int stride;
    private int cursor;
    private int busy;

    Rota(int size) {
        conversations = new int[size];
        int step = (int) (size * GOLDEN_SECTION);
        while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(size)).equals(BigInteger.ONE)) {
            step++;
        }
        stride = step;
    }

    /** The next idle device; or, when all are busy, just the next. */
    int take() {
        while (!isNextIdle() && busy < conversations.length) {
            advance();
        }
        int device = cursor;
        advance();
        if (conversations[device]++ == 0) {
            busy++;
        }
        return device;
    }

    boolean isNextIdle() {
        return conversations[cursor] == 0;
    }

    void release(int device) {
        if (--conversations[device] == 0) {
            busy--;
        }
    }

    private void advance() {
        cursor = (cursor + stride) % conversations.length;
    }
}
