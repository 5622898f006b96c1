package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusPacket;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The latest replies, end to end in one array where the newest overwrite the oldest. As objects, they would live just long
 * enough for the collector to copy them all, with the event loop stopped.
 *
 * <p>A record's position counts every byte ever written, so it also tells whether the record is still there. Each record
 * names the one before it in its hash bucket.
 */
final class ReplyRing {
    static final long NONE = -1;

    private static final int BUCKET_BITS = 18;

    /** Far more than chance puts into one bucket. */
    private static final int MAX_CHAIN = 32;

    private static final int AUTHENTICATOR_AT = RequestKey.SIZE;
    private static final int PREVIOUS_AT = AUTHENTICATOR_AT + RadiusPacket.AUTHENTICATOR_SIZE;
    private static final int EXPIRY_AT = PREVIOUS_AT + Long.BYTES;
    private static final int REPEATS_AT = EXPIRY_AT + Long.BYTES;
    private static final int SIZE_AT = REPEATS_AT + Integer.BYTES;
    private static final int REPLY_AT = SIZE_AT + Character.BYTES;

    private final ByteBuffer ring;
    private final long[] newest = new long[1 << BUCKET_BITS];
    private long end;

    ReplyRing(int size) {
        ring = ByteBuffer.allocate(size);
        Arrays.fill(newest, NONE);
    }

    /** Returns the record's position. */
    long add(RequestKey key, Octets authenticator, Octets reply, long expiry, int repeats) {
        int room = ring.capacity() - offset(end);
        long position = room < REPLY_AT + reply.size() ? end + room : end;
        int bucket = bucket(key);
        key.write(ring.position(offset(position)));
        ring.put(authenticator.toArray())
                .putLong(newest[bucket])
                .putLong(expiry)
                .putInt(repeats)
                .putChar((char) reply.size());
        reply.copyTo(ring.array(), ring.position());
        newest[bucket] = position;
        end = position + REPLY_AT + reply.size();
        return position;
    }

    /** A record of the key that has expired, or answers another authenticator, is purged. */
    long find(RequestKey key, Octets authenticator, long now) {
        long newer = NONE;
        long position = newest[bucket(key)];
        for (int step = 0; step < MAX_CHAIN && holds(position); step++) {
            int at = offset(position);
            long older = ring.getLong(at + PREVIOUS_AT);
            if (!RequestKey.read(ring.position(at)).equals(key)) {
                newer = position;
                position = older;
            } else if (now - ring.getLong(at + EXPIRY_AT) <= 0
                    && Octets.copyOf(ring.array(), at + AUTHENTICATOR_AT, at + PREVIOUS_AT)
                            .equals(authenticator)) {
                return position;
            } else {
                link(key, newer, older);
                break;
            }
        }
        return NONE;
    }

    /** Counts a retransmission of the request that {@link #find} has just found, and gives its reply. */
    Octets repeat(long position) {
        int at = offset(position);
        ring.putInt(at + REPEATS_AT, repeats(position) + 1);
        return Octets.copyOf(ring.array(), at + REPLY_AT, at + REPLY_AT + ring.getChar(at + SIZE_AT));
    }

    int repeats(long position) {
        return holds(position) ? ring.getInt(offset(position) + REPEATS_AT) : 0;
    }

    private void link(RequestKey key, long newer, long older) {
        if (newer == NONE) {
            newest[bucket(key)] = older;
        } else {
            ring.putLong(offset(newer) + PREVIOUS_AT, older);
        }
    }

    private boolean holds(long position) {
        return position != NONE && end - position <= ring.capacity();
    }

    private int offset(long position) {
        return (int) (position % ring.capacity());
    }

    private static int bucket(RequestKey key) {
        return key.spread() >>> (Integer.SIZE - BUCKET_BITS);
    }
}
