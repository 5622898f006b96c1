package dev.quintet.cli.capture;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;

/**
 * An IPv4 (RFC 791) or IPv6 (RFC 8200) packet. Checksums are not checked: a sender's capture is taken before its card fills them in.
 *
 * @param offset where its payload lies in the datagram
 * @param length the size of its payload on the wire, of which {@code payload} may be only the start
 */
record IpPacket(
        Octets source,
        Octets destination,
        int protocol,
        long identification,
        int offset,
        boolean moreFragments,
        Octets payload,
        int length) {
    static final int ICMP = 1;
    static final int TCP = 6;
    static final int UDP = 17;
    static final int ESP = 50;
    static final int ICMPV6 = 58;
    static final int SCTP = 132;

    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;
    private static final String HEADER = "the IP header";

    static IpPacket ofV4(Octets bytes) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        Octets header = reader.take(20, HEADER);
        int headerSize = (header.u8(0) & 0xf) * 4;
        reader.take(headerSize - 20, HEADER);
        // Segmentation offload leaves the length at zero.
        int length = (header.u16(2) == 0 ? bytes.size() : header.u16(2)) - headerSize;
        return new IpPacket(
                header.slice(12, 16),
                header.slice(16, 20),
                header.u8(9),
                header.u16(4),
                (header.u16(6) & 0x1fff) * 8,
                (header.u16(6) & 0x2000) != 0,
                reader.take(Math.min(length, bytes.size() - headerSize), HEADER),
                length);
    }

    static IpPacket ofV6(Octets bytes) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        Octets header = reader.take(40, HEADER);
        int length = header.u16(4) == 0 ? bytes.size() - 40 : header.u16(4);
        Octets payload = reader.take(Math.min(length, bytes.size() - 40), HEADER);
        return new IpPacket(header.slice(8, 24), header.slice(24, 40), header.u8(6), 0, 0, false, payload, length);
    }

    boolean isFragment() {
        return offset > 0 || moreFragments;
    }

    /** Passes over extension headers, as far as the transport protocol or the data of a fragment. */
    IpPacket withoutExtensions() throws MalformedException {
        OctetReader reader = new OctetReader(payload);
        int next = protocol;
        long id = identification;
        int position = offset | (moreFragments ? 1 : 0);
        while (position == 0 && isExtension(next)) {
            Octets header = reader.take(8, HEADER);
            if (next == FRAGMENT) {
                position = header.u16(2) & 0xfff9;
                id = header.from(4).toNumber();
            } else {
                reader.take(header.u8(1) * (next == AUTHENTICATION ? 4 : 8), HEADER);
            }
            next = header.u8(0);
        }
        int left = length - reader.position();
        return new IpPacket(source, destination, next, id, position & ~1, (position & 1) != 0, reader.rest(), left);
    }

    private static boolean isExtension(int type) {
        return type == HOP_BY_HOP
                || type == ROUTING
                || type == FRAGMENT
                || type == AUTHENTICATION
                || type == DESTINATION_OPTIONS;
    }
}
