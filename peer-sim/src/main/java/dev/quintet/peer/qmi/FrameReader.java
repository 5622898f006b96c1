package dev.quintet.peer.qmi;

import dev.quintet.core.bytes.Octets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Cuts a stream into messages, however it was split or joined. What cannot be a message is skipped. */
public final class FrameReader {
    private static final int HEADER_SIZE = 6;

    private final InputStream input;
    /** Holds the longest frame. A cdc-wdm device wants reads that can take a whole one. */
    private final ByteBuffer pending =
            ByteBuffer.allocate(1 + 0xffff).order(ByteOrder.LITTLE_ENDIAN).limit(0);

    public FrameReader(InputStream input) {
        this.input = input;
    }

    /** Empty at the end of the stream. */
    public Optional<QmiMessage> next() throws IOException {
        while (fill(HEADER_SIZE)) {
            int start = pending.position();
            int size = 1 + Short.toUnsignedInt(pending.getShort(start + 1));
            int sender = Byte.toUnsignedInt(pending.get(start + 3));
            if (pending.get(start) != QmiMessage.MARKER
                    || size < HEADER_SIZE
                    || (sender & ~QmiMessage.FROM_MODEM) != 0) {
                pending.position(start + 1);
            } else if (fill(size)) {
                byte[] frame = new byte[size];
                pending.get(frame);
                Optional<QmiMessage> message =
                        QmiMessage.parse(Octets.copyOf(frame)).toOptional();
                if (message.isPresent()) {
                    return message;
                }
            } else {
                break;
            }
        }
        return Optional.empty();
    }

    private boolean fill(int size) throws IOException {
        while (pending.remaining() < size) {
            pending.compact();
            int count = input.read(pending.array(), pending.position(), pending.remaining());
            pending.position(pending.position() + Math.max(count, 0)).flip();
            if (count < 0) {
                return false;
            }
        }
        return true;
    }
}
