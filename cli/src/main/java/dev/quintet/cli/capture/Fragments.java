package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reassembles IP datagrams. Each waits in the {@link TimeOrder}, which bounds the time and the memory. */
final class Fragments {
    /** Takes a datagram, or as much of its start as was captured. */
    interface Receiver {
        void receive(long frame, long nanos, IpPacket datagram);
    }

    private record Key(Octets source, Octets destination, long identification) {}

    private static final class Datagram {
        private final TreeMap<Integer, IpPacket> pieces = new TreeMap<>();
        private final long nanos;
        private long lastFrame;
        private long lastNanos;

        Datagram(long nanos) {
            this.nanos = nanos;
        }

        /** A piece whose place is taken is a copy from another interface, or else its identification is in use again. */
        boolean admits(IpPacket piece, long time) {
            IpPacket held = pieces.get(piece.offset());
            return held == null
                    || (held.payload().equals(piece.payload()) && Math.abs(time - lastNanos) <= Frame.COPY_WINDOW);
        }
    }

    private final Map<Key, Datagram> waiting = new HashMap<>();
    private final TimeOrder order;
    private final Contents contents;
    private final Receiver receiver;

    Fragments(TimeOrder order, Contents contents, Receiver receiver) {
        this.order = order;
        this.contents = contents;
        this.receiver = receiver;
    }

    void add(Frame frame, IpPacket piece) {
        Key key = new Key(piece.source(), piece.destination(), piece.identification());
        Datagram known = waiting.get(key);
        Datagram datagram = known != null && known.admits(piece, frame.nanos()) ? known : new Datagram(frame.nanos());
        waiting.put(key, datagram);
        if (datagram.pieces.putIfAbsent(piece.offset(), piece) == null) {
            datagram.lastFrame = frame.number();
            datagram.lastNanos = frame.nanos();
            order.add(frame, () -> deliver(key, datagram));
        }
    }

    private void deliver(Key key, Datagram datagram) {
        if (datagram.pieces.isEmpty()) {
            return;
        }
        waiting.remove(key, datagram);
        IpPacket first = datagram.pieces.get(0);
        List<Octets> parts = new ArrayList<>();
        int size = 0;
        for (IpPacket piece : datagram.pieces.values()) {
            int overlap = size - piece.offset();
            if (overlap >= 0 && overlap < piece.payload().size()) {
                parts.add(piece.payload().from(overlap));
                size += piece.payload().size() - overlap;
            }
        }
        datagram.pieces.clear();
        if (first == null) {
            contents.count("IP fragments without their first");
            return;
        }
        receiver.receive(
                datagram.lastFrame,
                datagram.nanos,
                new IpPacket(
                        first.source(),
                        first.destination(),
                        first.protocol(),
                        0,
                        0,
                        false,
                        Octets.concat(parts),
                        size));
    }
}
