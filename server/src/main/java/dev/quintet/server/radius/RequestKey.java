package dev.quintet.server.radius;

import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A request's source and Identifier, which one request has at a time (RFC 5080 section 2.2.2), as plain numbers. */
record RequestKey(long addressHigh, long addressLow, long rest) {
    static final int SIZE = 3 * Long.BYTES;

    static RequestKey of(Origin origin, RadiusPacket request) {
        ByteBuffer address =
                ByteBuffer.wrap(Arrays.copyOf(origin.address().getAddress().getAddress(), 2 * Long.BYTES));
        // The origin's hash tells apart the sockets and streams on which one source may be heard.
        long rest = (long) origin.hashCode() << 32 | (long) origin.address().getPort() << 16 | request.identifier();
        return new RequestKey(address.getLong(), address.getLong(), rest);
    }

    static RequestKey read(ByteBuffer in) {
        return new RequestKey(in.getLong(), in.getLong(), in.getLong());
    }

    void write(ByteBuffer out) {
        out.putLong(addressHigh).putLong(addressLow).putLong(rest);
    }

    /** Mixes well, because the origin's hash and the port would cancel out in the record's own. */
    int spread() {
        long golden = 0x9e3779b97f4a7c15L;
        return (int) ((((addressHigh * golden + addressLow) * golden + rest) * golden) >>> Integer.SIZE);
    }
}
