package dev.quintet.cli.capture;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import java.util.Optional;
import java.util.Set;

/** What a frame carries behind its link-layer header and any VLAN tags. The link types are those of tcpdump.org. */
record LinkPayload(int etherType, Endpoint source, Endpoint destination, Octets bytes) {
    static final int IPV4 = 0x0800;
    static final int ARP = 0x0806;
    static final int IPV6 = 0x86dd;
    static final int EAPOL = 0x888e;

    /** Stands for the EtherType of a frame that has none. */
    static final int NONE = 0;

    private static final int LINKTYPE_NULL = 0;
    private static final int LINKTYPE_ETHERNET = 1;
    private static final int DLT_RAW = 12;
    private static final int DLT_RAW_OPENBSD = 14;
    private static final int LINKTYPE_RAW = 101;
    private static final int LINKTYPE_IEEE802_11 = 105;
    private static final int LINKTYPE_LOOP = 108;
    private static final int LINKTYPE_LINUX_SLL = 113;
    private static final int LINKTYPE_RADIOTAP = 127;
    private static final int LINKTYPE_IPV4 = 228;
    private static final int LINKTYPE_IPV6 = 229;
    private static final int LINKTYPE_LINUX_SLL2 = 276;
    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8, 0x9100);
    private static final Octets SNAP = Octets.fromHex("aaaa03000000");
    private static final String HEADER = "the link-layer header";
    private static final LinkPayload NOTHING = new LinkPayload(NONE, Endpoint.UNKNOWN, Endpoint.UNKNOWN, Octets.EMPTY);

    /** Empty for a link type that is not known here. */
    static Optional<LinkPayload> of(Frame frame) throws MalformedException {
        OctetReader reader = new OctetReader(frame.bytes());
        return Optional.ofNullable(
                switch (frame.linkType()) {
                    case LINKTYPE_ETHERNET -> ethernet(reader);
                    case LINKTYPE_LINUX_SLL -> cooked(reader);
                    case LINKTYPE_LINUX_SLL2 -> cooked2(reader);
                    case LINKTYPE_RAW, DLT_RAW, DLT_RAW_OPENBSD, LINKTYPE_IPV4, LINKTYPE_IPV6 -> ip(reader, 0);
                    // The address family differs in value and byte order between systems. The IP version does not.
                    case LINKTYPE_NULL, LINKTYPE_LOOP -> ip(reader, 4);
                    case LINKTYPE_IEEE802_11 -> wifi(reader);
                    case LINKTYPE_RADIOTAP -> radiotap(reader);
                    default -> null;
                });
    }

    private static LinkPayload ethernet(OctetReader reader) throws MalformedException {
        Endpoint destination = Endpoint.ofMac(reader.take(6, HEADER));
        Endpoint source = Endpoint.ofMac(reader.take(6, HEADER));
        return untagged(reader.u16(HEADER), source, destination, reader);
    }

    private static LinkPayload cooked(OctetReader reader) throws MalformedException {
        Octets header = reader.take(16, HEADER);
        Endpoint source = header.u16(4) == 6 ? Endpoint.ofMac(header.slice(6, 12)) : Endpoint.UNKNOWN;
        return untagged(header.u16(14), source, Endpoint.UNKNOWN, reader);
    }

    private static LinkPayload cooked2(OctetReader reader) throws MalformedException {
        Octets header = reader.take(20, HEADER);
        Endpoint source = header.u8(11) == 6 ? Endpoint.ofMac(header.slice(12, 18)) : Endpoint.UNKNOWN;
        return untagged(header.u16(0), source, Endpoint.UNKNOWN, reader);
    }

    private static LinkPayload ip(OctetReader reader, int headerSize) throws MalformedException {
        reader.take(headerSize, HEADER);
        Octets bytes = reader.rest();
        int version = bytes.isEmpty() ? 0 : bytes.u8(0) >> 4;
        return version == 4 || version == 6
                ? new LinkPayload(version == 4 ? IPV4 : IPV6, Endpoint.UNKNOWN, Endpoint.UNKNOWN, bytes)
                : NOTHING;
    }

    private static LinkPayload radiotap(OctetReader reader) throws MalformedException {
        Octets header = reader.take(4, HEADER);
        reader.take((header.u8(2) | header.u8(3) << 8) - 4, HEADER);
        return wifi(reader);
    }

    /** A data frame that is not encrypted, which EAP is not before the keys exist (IEEE 802.11 section 9.3.2.1). */
    private static LinkPayload wifi(OctetReader reader) throws MalformedException {
        int kind = reader.u8(HEADER);
        int flags = reader.u8(HEADER);
        boolean hasData = (kind & 0x4f) == 0x08;
        boolean isProtected = (flags & 0x40) != 0;
        if (!hasData || isProtected) {
            return NOTHING;
        }
        Octets header = reader.take(22, HEADER);
        boolean hasQos = (kind & 0x80) != 0;
        int fourthAddress = (flags & 3) == 3 ? 6 : 0;
        int htControl = hasQos && (flags & 0x80) != 0 ? 4 : 0;
        reader.take(fourthAddress + (hasQos ? 2 : 0) + htControl, HEADER);
        Octets body = reader.rest();
        // Some drivers pad the header to a multiple of four bytes.
        int padding = body.startsWith(SNAP) ? 0 : 2;
        OctetReader rest = new OctetReader(body);
        if (!rest.take(padding + SNAP.size(), HEADER).from(padding).equals(SNAP)) {
            return NOTHING;
        }
        return untagged(
                rest.u16(HEADER), Endpoint.ofMac(header.slice(8, 14)), Endpoint.ofMac(header.slice(2, 8)), rest);
    }

    private static LinkPayload untagged(int outerType, Endpoint source, Endpoint destination, OctetReader reader)
            throws MalformedException {
        int type = outerType;
        while (VLAN_TAGS.contains(type)) {
            type = reader.take(4, "a VLAN tag").u16(2);
        }
        // A value below 0x600 is the length of an IEEE 802.3 frame.
        return new LinkPayload(type < 0x600 ? NONE : type, source, destination, reader.rest());
    }
}
