package dev.quintet.server.radius;

import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What a retransmission has in common with its request (RFC 5080 section 2.2.2), as plain numbers. */
record RequestKey(long authenticatorHigh, long authenticatorLow, long addressHigh, long addressLow, long rest) {
    static final int SIZE = 5 * Long.BYTES;

    static RequestKey of(Origin origin, RadiusPacket request) {
        ByteBuffer authenticator = ByteBuffer.wrap(request.authenticator().toArray());
        ByteBuffer address =
                ByteBuffer.wrap(Arrays.copyOf(origin.address().getAddress().getAddress(), 2 * Long.BYTES));
        // The origin's hash tells apart the sockets and streams on which one source may be heard.
        long rest = (long) origin.hashCode() << 32
                | (long) origin.address().getPort() << 16
                | request.code() << 8
                | request.identifier();
        return new RequestKey(
                authenticator.getLong(), authenticator.getLong(), address.getLong(), address.getLong(), rest);
    }

    static RequestKey read(ByteBuffer in) {
        return new RequestKey(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong());
    }

    void write(ByteBuffer out) {
        out.putLong(authenticatorHigh)
                .putLong(authenticatorLow)
                .putLong(addressHigh)
                .putLong(addressLow)
                .putLong(rest);
    }
}
