package dev.quintet.cli.capture;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds UDP and EAPOL in frames, and passes them on in the order of time. It counts everything else. */
final class FrameDecoder {
    private static final int UDP_HEADER_SIZE = 8;
    private static final int ICMP_HEADER_SIZE = 8;
    private static final String UNREADABLE = "cut or broken headers";

    private final TimeOrder order = new TimeOrder();
    private final Contents contents;
    private final Fragments fragments;
    private final Consumer<Packet> udp;
    private final Consumer<Packet> eapol;

    FrameDecoder(Contents contents, Consumer<Packet> udp, Consumer<Packet> eapol) {
        this.contents = contents;
        this.udp = udp;
        this.eapol = eapol;
        fragments = new Fragments(order, contents, this::reassembled);
    }

    void decode(Frame frame) {
        order.advance(frame.nanos());
        try {
            Optional<LinkPayload> payload = LinkPayload.of(frame);
            if (payload.isPresent()) {
                decode(frame, payload.get());
            } else {
                contents.unknownLinkType(frame.linkType());
            }
        } catch (MalformedException e) {
            contents.count(UNREADABLE);
        }
    }

    void finish() {
        order.drain();
    }

    private void decode(Frame frame, LinkPayload link) throws MalformedException {
        switch (link.etherType()) {
            case LinkPayload.IPV4 -> ip(frame, IpPacket.ofV4(link.bytes()).withoutExtensions());
            case LinkPayload.IPV6 -> ip(frame, IpPacket.ofV6(link.bytes()).withoutExtensions());
            case LinkPayload.EAPOL -> {
                int lost = (int) Math.min(
                        0xffff, Math.max(0, frame.length() - frame.bytes().size()));
                Packet packet = new Packet(
                        frame.number(),
                        frame.nanos(),
                        link.source(),
                        link.destination(),
                        link.bytes(),
                        link.bytes().size() + lost);
                order.add(frame, () -> eapol.accept(packet));
            }
            case LinkPayload.ARP -> contents.count("ARP");
            case LinkPayload.NONE -> contents.count("link-layer control or encrypted frames");
            default ->
                contents.count(
                        "EtherType 0x" + Octets.ofNumber(link.etherType(), 2).hex());
        }
    }

    private void ip(Frame frame, IpPacket ip) throws MalformedException {
        if (ip.isFragment()) {
            fragments.add(frame, ip);
        } else {
            transport(frame.number(), frame.nanos(), ip)
                    .ifPresent(packet -> order.add(frame, () -> udp.accept(packet)));
        }
    }

    private void reassembled(long frame, long nanos, IpPacket datagram) {
        try {
            transport(frame, nanos, datagram.withoutExtensions()).ifPresent(udp);
        } catch (MalformedException e) {
            contents.count(UNREADABLE);
        }
    }

    private Optional<Packet> transport(long frame, long nanos, IpPacket ip) throws MalformedException {
        OctetReader reader = new OctetReader(ip.payload());
        switch (ip.protocol()) {
            case IpPacket.UDP -> {
                return Optional.of(datagram(frame, nanos, ip));
            }
            case IpPacket.TCP -> contents.count("TCP", reader.u16("a port"), reader.u16("a port"));
            case IpPacket.SCTP -> contents.count("SCTP", reader.u16("a port"), reader.u16("a port"));
            case IpPacket.ICMP, IpPacket.ICMPV6 -> icmp(frame, ip);
            case IpPacket.ESP -> contents.count("IPsec ESP (encrypted)");
            default -> contents.count("IP protocol " + ip.protocol());
        }
        return Optional.empty();
    }

    /** Destination Unreachable quotes the packet that was not delivered (RFC 792, RFC 4443 section 3.1). */
    private void icmp(long frame, IpPacket ip) {
        contents.count("ICMP");
        boolean isV4 = ip.protocol() == IpPacket.ICMP;
        Octets message = ip.payload();
        if (message.size() < ICMP_HEADER_SIZE || message.u8(0) != (isV4 ? 3 : 1)) {
            return;
        }
        Octets quote = message.from(ICMP_HEADER_SIZE);
        boolean isClosedPort = message.u8(1) == (isV4 ? 3 : 4);
        Parsed.by(() -> datagram(frame, 0, (isV4 ? IpPacket.ofV4(quote) : IpPacket.ofV6(quote)).withoutExtensions()))
                .toOptional()
                .flatMap(RadiusMessage::of)
                .filter(request -> request.isRequest() && request.isEvidentlyRadius())
                .ifPresent(request -> contents.warn(
                        "unreachable",
                        "ICMP in frame " + frame + " says that a request did not reach " + request.server() + ": "
                                + (isClosedPort
                                        ? "nothing listens on that port."
                                        : "a router or a firewall refused it.")));
    }

    private static Packet datagram(long frame, long nanos, IpPacket ip) throws MalformedException {
        OctetReader reader = new OctetReader(ip.payload());
        Octets header = reader.take(UDP_HEADER_SIZE, "the UDP header");
        int length = header.u16(4) - UDP_HEADER_SIZE;
        return new Packet(
                frame,
                nanos,
                new Endpoint(ip.source(), header.u16(0)),
                new Endpoint(ip.destination(), header.u16(2)),
                reader.take(Math.min(length, ip.payload().size() - UDP_HEADER_SIZE), "the datagram"),
                length);
    }
}
